openapi: 3.0.3
info:
  title: Pets
  version: "1"
