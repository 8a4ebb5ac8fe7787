openapi: 3.0.3
info: { title: Parts, version: "1" }
components: {}
