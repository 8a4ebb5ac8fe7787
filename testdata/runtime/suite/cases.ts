import "./auth.ts";
import "./bodies.ts";
import "./calls.ts";
import "./errors.ts";
import "./middleware.ts";
import "./paging.ts";
import "./parameters.ts";
import "./redirects.ts";
import "./retries.ts";
import "./streams.ts";

export { runCases } from "./support.ts";
