//! The depth that the scrubber draws and that "over" and "out" go by.

use tclscope_timeline::Recording;
use tclscope_timeline::data::RunRequest;

fn depths(source: &str) -> Vec<u32> {
    let run = Recording::whole(RunRequest { source: source.to_owned(), ..RunRequest::default() });
    run.depth_profile(run.steps()).buckets.iter().map(|bucket| bucket.depth).collect()
}

#[test]
fn a_call_is_one_deeper_from_its_entry_to_its_last_command() {
    assert_eq!(depths("proc p {} {set a 1; set b 2}; p; p"), [0, 1, 1, 1, 0, 1, 1, 1, 0]);
}

#[test]
fn a_running_coroutine_counts_on_top_of_the_frames_that_resumed_it() {
    let source = "proc body {} {yield; set a 1; inner; yield}; proc inner {} {set b 2}
                  coroutine c body; proc p {} {c}; p";
    assert_eq!(depths(source), [0, 0, 1, 0, 0, 1, 2, 2, 3, 3, 2, 1, 0]);
}
