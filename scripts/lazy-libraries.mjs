/** Large libraries that few runs need. Each is a bundle of its own, loaded when its default export is first used. */
export const LAZY_LIBRARIES = ["iconv-lite", "any-ascii"];

export const lazyLibraries = {
  name: "lazy-libraries",
  setup(build) {
    const filter = new RegExp(`^(${LAZY_LIBRARIES.join("|")})$`);
    build.onResolve({ filter }, ({ path, kind }) => (kind === "entry-point" ? undefined : { path, namespace: "lazy" }));
    build.onResolve({ filter: /./, namespace: "lazy" }, ({ path }) => ({ path, external: true }));
    build.onLoad({ filter, namespace: "lazy" }, ({ path }) => ({
      contents: `
        let library;
        const load = () => (library ??= require("./${path}.js").default ?? require("./${path}.js"));
        export default new Proxy(() => {}, { get: (_, key) => load()[key], apply: (_, self, args) => load()(...args) });`,
    }));
  },
};
