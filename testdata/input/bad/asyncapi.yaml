asyncapi: 3.0.0
info: { title: Events, version: "1" }
