openapi: 4.0.0
info: { title: Next, version: "1" }
