/** Cases that need more of the machine than files. Each is skipped where that is missing. */
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { LIBRARY, Sandbox, TESTDATA } from "../testing/sandbox.ts";

Deno.test({
  name: "a self-signed certificate is accepted only on request, and with the executable's permissions",
  ignore: spawnSync("openssl", ["version"]).status !== 0,
  async fn() {
    using box = new Sandbox({});
    for (const name of ["server", "company"]) {
      const args = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.pem`;
      assert.equal(spawnSync("openssl", args.split(" "), { cwd: box.root }).status, 0);
    }
    const tls = { key: box.read("server.key"), cert: box.read("server.pem") };
    await using server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {}, ...tls },
      ({ headers }) =>
        headers.get("accept-encoding") === "identity"
          ? new Response(LIBRARY)
          : new Response(gzipSync(LIBRARY), { headers: { "content-encoding": "gzip" } }),
    );
    const line = `validate -d https://127.0.0.1:${server.addr.port}/openapi.yaml`;
    const options = {
      env: { NODE_EXTRA_CA_CERTS: box.path("company.pem") },
      permissions: ["--allow-read", "--allow-write", "--allow-net", "--allow-env"],
    };
    await box.refuses(line, /pass --disable-ssl-validation/, options);
    assert.match((await box.ok(`${line} --dsv`, options)).out, /in 9 operations/);
  },
});

Deno.test({
  name: "a full disk behind stdout is an error that says so",
  ignore: !existsSync("/dev/full"),
  fn() {
    for (const words of [["slice", "-d", join(TESTDATA, "kiota/openapi.yaml")], ["--help"]]) {
      const full = openSync("/dev/full", "w");
      const args = ["run", "-A", join(TESTDATA, "../cli.ts"), ...words];
      const { status, stderr } = spawnSync(Deno.execPath(), args, {
        stdio: ["ignore", full, "pipe"],
        encoding: "utf8",
      });
      closeSync(full);
      assert.equal(status, 1);
      assert.match(stderr, /^error\[cannot-write\]: Cannot write to stdout: the disk is full/m);
    }
  },
});

/** Runs a shell script in which `apigen` has the executable's permissions. */
function shell(box, script) {
  const apigen = `apigen() { "$0" run -RWNE --no-prompt "${join(TESTDATA, "../cli.ts")}" "$@"; }`;
  const options = { cwd: box.root, encoding: "utf8", env: { ...Deno.env.toObject(), NO_COLOR: "1" } };
  return spawnSync("bash", ["-c", `${apigen}; ${script}`, Deno.execPath()], options);
}

const FAULTS = {
  "a limit on file size": [
    "apigen --help; ulimit -f 2; trap '' XFSZ; apigen slice -d openapi.yaml -o slice.json",
    /^error\[cannot-write\]: Cannot write "slice.json": (the )?file .*large/m,
  ],
  "a loop of links": ["ln -s loop loop; apigen show -d loop", /Cannot read ".*loop": its symbolic links form a loop$/m],
  "a current folder whose name isn't UTF-8": [
    `mkdir $'d\\xfe'; cd d*; apigen generate -d ../openapi.yaml; code=$?; cd ..; rmdir d*; exit $code`,
    /^error\[cannot-read\]: The current folder/m,
  ],
};

for (const [fault, [script, message]] of Object.entries(FAULTS)) {
  Deno.test({
    name: `${fault} is an error in plain words`,
    ignore: Deno.build.os !== "linux",
    fn() {
      using box = new Sandbox();
      const { status, stderr } = shell(box, script);
      assert.match(stderr, message);
      assert.doesNotMatch(stderr, /os error|internal/);
      assert.equal(status, 1);
    },
  });
}

Deno.test({
  name: "/dev/stdin is read with the executable's permissions",
  ignore: Deno.build.os === "windows",
  fn() {
    using box = new Sandbox();
    assert.match(shell(box, "cat openapi.yaml | apigen validate -d /dev/stdin").stdout, /in 9 operations/);
  },
});
