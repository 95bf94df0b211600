//! What `-o` does to the file that it names.

#![cfg(target_os = "linux")]

use std::fs;
use std::os::unix::fs::{MetadataExt, chown};

use crate::support::{Folder, Ran};

const WRITERS: [&str; 2] = ["hlc plot x -o", "hlc compile a.hl -o"];

/// Runs a shell line in which `WRITE` is each command that writes a file, then checks the folder,
/// given what that command writes.
fn for_each_writer(line: &str, check: impl Fn(Ran, &Folder, &[u8])) {
    for writer in WRITERS {
        let folder = Folder::with("a.hl", format!("println(\"{}\");", "text ".repeat(1000)));
        folder.shell(&format!("{writer} expected"), "").printed();
        check(folder.shell(&line.replace("WRITE", writer), ""), &folder, &folder.read("expected"));
    }
}

#[test]
fn a_stream_keeps_what_it_holds() {
    for write in [
        "WRITE /dev/stdout",
        "WRITE /dev/stderr 2>&1",
        "WRITE /dev/fd/5 5>&1",
        "WRITE /proc/self/fd/1",
        "ln -s /dev/stdout link; WRITE link",
    ] {
        let line =
            format!("echo 1 > log; ({write}) >> log; (echo 2; rm -f link; {write}; echo 3) > new");
        for_each_writer(&line, |ran, folder, bytes| {
            ran.printed();
            assert!(folder.read("log") == [b"1\n", bytes].concat(), "{write}");
            assert!(folder.read("new") == [b"2\n", bytes, b"3\n"].concat(), "{write}");
        });
    }
}

#[test]
fn links_stay_links() {
    let line = "mkdir sub; ln -s ../target sub/dangling; WRITE sub/dangling
        seq 9999 > first; ln first second; WRITE first";
    for_each_writer(line, |ran, folder, bytes| {
        ran.printed();
        assert!(folder.path("sub/dangling").is_symlink());
        assert!(folder.read("target") == bytes && folder.read("second") == bytes);
    });
    for_each_writer("ln -s loop loop; WRITE loop", |ran, _, _| _ = ran.fails(1, &["circle"]));
}

#[test]
fn the_owner_and_the_permissions_stay() {
    let folder = Folder::with("old", "old");
    // Only root may give a file away. For others, this tests the permissions alone.
    let _ = chown(folder.path("old"), Some(1234), Some(5678));
    folder.shell("chmod 604 old", "").printed();
    let identity =
        || fs::metadata(folder.path("old")).map(|it| (it.uid(), it.gid(), it.mode())).unwrap();
    let before = identity();
    folder.hlc(&["plot", "x", "-o", "old"]).printed();
    assert_eq!((identity(), &folder.read("old")[..4]), (before, &b"<svg"[..]));
}

#[test]
fn a_writable_file_in_a_read_only_folder() {
    // Root gives up its right to write anywhere.
    let line = "mkdir sub; echo old > sub/file; chmod 555 sub
        [ $(id -u) = 0 ] && plain='setpriv --bounding-set=-dac_override --inh-caps=-all'
        $plain WRITE sub/file; status=$?; chmod 755 sub; exit $status";
    for_each_writer(line, |ran, folder, bytes| {
        ran.printed();
        assert!(folder.read("sub/file") == bytes);
    });
}

#[test]
fn a_failed_write_leaves_the_old_contents() {
    for link in ["true", "ln old twin"] {
        let line = format!("echo old > old; {link}; ulimit -f 1; WRITE old");
        for_each_writer(&line, |ran, folder, _| {
            ran.fails(1, &["cannot write `old`"]);
            assert_eq!(folder.read("old"), b"old\n");
            assert!(!folder.shell("ls -A", "").stdout.contains(".hlc"));
        });
    }
}

#[test]
fn svg_is_not_written_under_another_formats_name() {
    let folder = Folder::with("p.PNG", "old");
    folder.hlc(&["plot", "x", "-o", "p.PNG"]).fails(2, &["only SVG", "-o p.svg"]);
    assert_eq!(folder.read("p.PNG"), b"old");
}
