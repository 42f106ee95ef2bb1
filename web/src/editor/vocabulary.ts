const words = (text: string) => new Set(text.trim().split(/\s+/));

/** Commands whose first argument names a subcommand. */
export const ENSEMBLES = words(`
  array binary chan clock dict encoding info interp namespace oo::class package string trace
`);

export const BUILT_IN_COMMANDS = new Set([
  ...ENSEMBLES,
  ...words(`
    after append apply break catch concat const constructor continue coroutine destructor error
    eval exit expr for foreach format global if incr join lappend lassign ledit lindex linsert
    list llength lmap lpop lrange lremove lrepeat lreplace lreverse lsearch lseq lset lsort method
    mixin my next oo::define oo::objdefine oo::object parray proc puts regexp regsub rename return
    scan self set split subst superclass switch tailcall throw time try unset update uplevel upvar
    variable vwait while yield yieldto
  `),
]);

const TEXT_COMMANDS = words(`
  append array binary concat const error format join lappend lassign lindex linsert list llength
  lrange lsearch lset puts regexp regsub return scan set split string throw variable
`);

/** Whether a braced word at this position (the command's name is 0) is data rather than code. */
export function takesText(command: string, position: number): boolean {
  if (command === "proc" || command === "method") return position <= 2;
  if (command === "foreach" || command === "lmap") return position <= 2;
  return TEXT_COMMANDS.has(command);
}
