//! Calling a proc, a lambda or anything else that has parameters and a body.

use super::{Role, Task};
use crate::base::exception::{Exception, TclResult, code, shorten};
use crate::base::reason::Reason;
use crate::base::value::Value;
use crate::evaluation::compiler::{self, Code};
use crate::interp::Interp;
use crate::state::frame::FrameKind;
use crate::state::namespaces::{NamespaceId, is_qualified};
use crate::state::observe::Fact;
use crate::state::variables::VarName;
use std::cell::RefCell;
use std::rc::Rc;

pub(crate) struct Procedure {
    pub parameters: Vec<Parameter>,
    /// The last parameter is `args`.
    variadic: bool,
    pub body: Value,
    /// `proc` was handed the body, which is written somewhere else.
    pub has_borrowed_body: bool,
    code: RefCell<Option<Rc<Code>>>,
}

pub(crate) struct Parameter {
    pub name: Value,
    pub default: Option<Value>,
}

pub(crate) struct Call {
    pub kind: FrameKind,
    pub namespace: NamespaceId,
    pub words: Vec<Value>,
    /// How many of the words come before the arguments.
    pub skip: usize,
}

impl Procedure {
    pub fn new(parameters: &Value, body: Value) -> TclResult<Self> {
        let parameters: Vec<_> =
            parameters.paid_list()?.iter().map(Parameter::parse).collect::<TclResult<_>>()?;
        let variadic = parameters.last().is_some_and(|last| last.name == "args");
        Ok(Self { parameters, variadic, body, has_borrowed_body: false, code: RefCell::default() })
    }

    /// The parameters as `proc` takes them.
    pub fn parameter_list(&self) -> Value {
        let specifier = |Parameter { name, default }: &Parameter| {
            [name].into_iter().chain(default).cloned().collect::<Value>()
        };
        self.parameters.iter().map(specifier).collect()
    }

    fn fixed(&self) -> &[Parameter] {
        &self.parameters[..self.parameters.len() - usize::from(self.variadic)]
    }

    fn accepts(&self, count: usize) -> bool {
        match self.fixed().get(count..) {
            Some(omitted) => omitted.iter().all(|parameter| parameter.default.is_some()),
            None => self.variadic,
        }
    }

    /// The value of `args`, or of a parameter that takes its default.
    fn ungiven(&self, position: usize, arguments: &[Value]) -> Value {
        match self.fixed().get(position) {
            Some(parameter) => parameter.default.clone().unwrap_or_default(),
            None => arguments.get(position..).unwrap_or_default().to_vec().into(),
        }
    }

    fn wrong_args(&self, call: &Call) -> Exception {
        let mut words = call.words[..call.skip].to_vec();
        match call.kind {
            FrameKind::Lambda => words[1] = "lambdaExpr".into(),
            _ => words[0] = Value::from(vec![words[0].clone()]).to_string().into(),
        }
        let describe = |parameter: &Parameter| match parameter.default {
            Some(_) => format!("?{}?", parameter.name).into(),
            None => parameter.name.clone(),
        };
        let rest_has_default =
            self.variadic && self.parameters.last().is_some_and(|last| last.default.is_some());
        let described = if rest_has_default { &self.parameters } else { self.fixed() };
        words.extend(described.iter().map(describe));
        Exception::wrong_args(
            &words,
            if self.variadic && !rest_has_default { "?arg ...?" } else { "" },
        )
    }
}

impl Parameter {
    fn parse(specifier: &Value) -> TclResult<Self> {
        let fields = specifier.list()?;
        let name = fields.first().cloned().unwrap_or_default();
        let text = name.text();
        let mut reason = None;
        let message = match fields.len() {
            3.. => format!("too many fields in argument specifier \"{specifier}\""),
            _ if text.is_empty() => "argument with no name".to_owned(),
            _ if VarName::looks_like_element(&text) => {
                reason = Some(Reason::ElementAsParameter(name.clone()));
                format!("formal parameter \"{text}\" is an array element")
            }
            _ if is_qualified(&text) => format!("formal parameter \"{text}\" is not a simple name"),
            _ => return Ok(Self { name: name.clone(), default: fields.get(1).cloned() }),
        };
        let mut error =
            Exception::coded(message, &["TCL", "OPERATION", "PROC", "FORMALARGUMENTFORMAT"]);
        error.reason = reason;
        Err(error)
    }
}

impl Interp {
    /// Pushes the frame and the body.
    pub(crate) fn start_procedure(&mut self, procedure: &Procedure, call: Call) -> TclResult {
        self.enter_procedure(procedure, call)?;
        self.step_into_body()?;
        Ok(Value::empty())
    }

    /// As `start_procedure`, and leaves the step for the caller to count.
    pub(crate) fn enter_procedure(&mut self, procedure: &Procedure, call: Call) -> TclResult<()> {
        if !procedure.accepts(call.words.len() - call.skip) {
            return Err(procedure.wrong_args(&call));
        }
        self.check_nesting()?;
        let code = self.procedure_code(procedure, call.namespace)?;
        let frame = self.push_frame(call.kind, call.namespace, call.words, code.locals.clone());
        let (base, fixed) = (self.frame().slot_base, procedure.fixed().len());
        for (position, parameter) in procedure.parameters.iter().enumerate() {
            let value = match self.frame().words.get(call.skip + position) {
                Some(given) if position < fixed => given.clone(),
                _ => procedure.ungiven(position, &self.frame().words[call.skip..]),
            };
            let variable = self.new_slot_variable(parameter.name.clone(), frame, Some(value));
            self.thread.slots[base + position] = Some(variable);
            self.report(Fact::Wrote { variable, old: None });
        }
        self.activate(code, Role::Body);
        Ok(())
    }

    fn procedure_code(
        &mut self,
        procedure: &Procedure,
        namespace: NamespaceId,
    ) -> TclResult<Rc<Code>> {
        let cached = procedure.code.borrow().clone();
        if let Some(code) =
            cached.filter(|code| self.suits(code, namespace) && self.is_current(code))
        {
            return Ok(code);
        }
        self.pay_for_compiling(&procedure.body)?;
        let names = procedure.parameters.iter().map(|parameter| parameter.name.clone());
        let namespace = self.compiling_namespace(namespace);
        let code = compiler::compile_body(self, &procedure.body, names.collect(), namespace);
        self.check_running()?;
        procedure.code.replace(Some(Rc::clone(&code)));
        Ok(code)
    }

    /// Turns the outcome of the last frame's body into that of its call, and pops the frame.
    pub(super) fn finish_procedure(&mut self, outcome: TclResult) -> TclResult {
        let outcome = outcome.or_else(|exception| match exception.code() {
            code::RETURN => self.return_one_level(exception),
            _ => Err(self.leave_body(exception)),
        });
        let frame = &mut self.thread.frames[self.thread.current];
        let (tailcall, namespace) = (frame.tailcall.take(), frame.namespace);
        self.pop_frame();
        match tailcall {
            Some(words) if outcome.is_ok() => self.schedule_tailcall(words, namespace, outcome),
            _ => outcome,
        }
    }

    /// The tail call waits for whatever is left of the command that called the proc, such as its
    /// leave traces or the return from `next`.
    fn schedule_tailcall(
        &mut self,
        words: Value,
        namespace: NamespaceId,
        outcome: TclResult,
    ) -> TclResult {
        let start = move |interp: &mut Self, outcome: TclResult| {
            outcome?;
            interp.start_in_place(words, namespace)
        };
        let tasks = &mut self.thread.tasks;
        let left = tasks
            .iter()
            .rev()
            .take_while(|task| matches!(task, Task::Then(_) | Task::Restore(_) | Task::MoveBack(_)))
            .count();
        if left == 0 {
            return start(self, outcome);
        }
        tasks.insert(tasks.len() - left, Task::Then(Box::new(start)));
        outcome
    }

    fn leave_body(&self, mut exception: Exception) -> Exception {
        if let code::BREAK | code::CONTINUE = exception.code() {
            exception = exception.unexpected(&["TCL", "RESULT", "UNEXPECTED"]);
        }
        let words = &self.frame().words;
        let (noun, name) = match self.frame().kind {
            FrameKind::Proc => ("procedure", &words[0]),
            FrameKind::Lambda => ("lambda term", &words[1]),
            FrameKind::Method => return exception.with_line_context(&self.describe_method()),
            _ => return exception,
        };
        exception.with_line_context(&[noun, " \"", &shorten(&name.text(), 60), "\""].concat())
    }

    pub(crate) fn return_one_level(&mut self, mut exception: Exception) -> TclResult {
        exception.level = exception.level.saturating_sub(1);
        if exception.level > 0 {
            return Err(exception);
        }
        if exception.final_code == code::OK {
            self.return_options = std::mem::take(&mut exception.options);
            return Ok(std::mem::take(&mut exception.value));
        }
        // It now comes from the call, which is a step of its own.
        exception.step = None;
        Err(exception)
    }
}
