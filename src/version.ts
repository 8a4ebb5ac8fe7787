/** The one version number of the executable, the library and the runtime. */
export const VERSION = "0.1.0";
