import assert from "node:assert/strict";
import { Sandbox } from "../testing/sandbox.ts";
import { denoFiles } from "./deno_files.ts";
import { errorCode, isAbsent } from "./errors.ts";
import { nodeFiles } from "./node_files.ts";

const fails = (action, code) => assert.throws(action, (error) => errorCode(error) === code);

for (const [name, files] of Object.entries({ denoFiles, nodeFiles })) {
  Deno.test(`${name} tells files, folders and links apart`, () => {
    using box = new Sandbox({ "folder/file": "four" });
    box.link("link", "folder/file");
    assert.deepEqual(files.list(box.root).toSorted((a, b) => a.name.localeCompare(b.name)), [
      { name: "folder", kind: "folder" },
      { name: "link", kind: "link" },
    ]);
    assert.equal(files.lstat(box.path("link")).kind, "link");
    assert.equal(files.realPath(box.path("link")), box.path("folder/file"));
    files.setPermissions(box.path("folder/file"), 0o640);
    files.hardLink(box.path("folder/file"), box.path("twin"));
    const { kind, size, permissions, inode } = files.stat(box.path("link"));
    assert.deepEqual([kind, size, permissions, inode], ["file", 4, 0o640, files.stat(box.path("twin")).inode]);
    Deno.utimeSync(box.path("folder"), 1000, 1000);
    assert.equal(files.stat(box.path("folder")).modifiedAt, 1_000_000);
    files.touch(box.path("folder"));
    assert.ok(files.stat(box.path("folder")).modifiedAt > 1_000_000);
  });

  Deno.test(`${name} empties a file to write it, and reads at a place without moving on`, async () => {
    using box = new Sandbox({ file: "a longer text" });
    const written = files.open(box.path("file"), "write");
    written.write(Uint8Array.of(1, 2, 3, 4));
    written.close();
    const file = files.open(box.path("file"), "read");
    const [start, middle, rest] = [1, 2, 8].map((length) => new Uint8Array(length));
    const lengths = [file.size(), file.read(start), await file.readAt(2, middle), file.read(rest), file.read(rest)];
    file.close();
    assert.deepEqual(lengths, [4, 1, 2, 3, 0]);
    assert.deepEqual([...start, ...middle, ...rest.subarray(0, 3)], [1, 3, 4, 2, 3, 4]);
  });

  Deno.test(`${name} removes only what it is asked to`, () => {
    using box = new Sandbox({ "kept/file": "1" });
    box.link("tree/link", "kept");
    files.makeFolder(box.path("tree/a/b"));
    files.makeFolder(box.path("tree/a/b"));
    files.copy(box.path("kept/file"), box.path("tree/copy"));
    files.rename(box.path("tree/copy"), box.path("moved"));
    fails(() => files.removeEmptyFolder(box.path("kept")), "ENOTEMPTY");
    for (const path of ["moved", "tree/link"]) fails(() => files.removeEmptyFolder(box.path(path)), "ENOTDIR");
    files.removeEmptyFolder(box.path("tree/a/b"));
    files.removeFile(box.path("moved"));
    files.removeTree(box.path("tree"));
    assert.deepEqual(box.snapshot(), { kept: "/", "kept/file": "1" });
  });

  Deno.test(`${name} says that nothing is at a path`, () => {
    using box = new Sandbox({ file: "" });
    for (const action of [files.stat, files.lstat, files.list, files.realPath, (path) => files.open(path, "read")]) {
      for (const path of ["missing", "file/below"]) assert.throws(() => action(box.path(path)), isAbsent);
    }
  });
}
