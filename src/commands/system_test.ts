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
      assert.match(stderr, /^error\[cannot-write\]: Cannot write to stdout: No space/m);
    }
  },
});
