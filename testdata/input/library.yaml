openapi: 3.1.0
info: { title: Bibliothèque, version: "1.0", x-audience: public }
servers: [{ url: "https://{region}.example/v1", variables: { region: { default: eu } } }]
security: [{ key: [] }]
tags: [{ name: books }, { name: loans }]
paths:
  /books/{id}:
    summary: One book
    parameters: [{ $ref: "#/components/parameters/Id" }]
    get:
      operationId: getBook
      tags: [books]
      x-related: { $ref: "#/components/schemas/Shelf" }
      responses:
        "200":
          description: The book, “as shelved”
          headers: { ETag: { $ref: "#/components/headers/ETag" } }
          links: { again: { operationId: getBook }, borrow: { operationId: borrow } }
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Item" }
              examples: { novel: { $ref: "#/components/examples/Novel" } }
        default: { $ref: "#/components/responses/Problem" }
  /loans:
    post:
      operationId: borrow
      tags: [loans]
      security: [{ oauth: [borrow] }]
      requestBody: { $ref: "#/components/requestBodies/Loan" }
      callbacks: { due: { $ref: "#/components/callbacks/Due" } }
      responses: { "204": { description: Borrowed } }
webhooks:
  returned: { post: { requestBody: { $ref: "#/components/requestBodies/Loan" } } }
components:
  schemas:
    Item:
      type: object
      required: [kind]
      properties:
        kind: { type: string }
        code: { type: [integer, "null"], maximum: 9223372036854775807 }
        related: { type: array, items: { $ref: "#/components/schemas/Item" } }
      discriminator: { propertyName: kind, mapping: { book: "#/components/schemas/Book" } }
    Book:
      allOf: [{ $ref: "#/components/schemas/Item" }, { properties: { cover: { enum: [hard, soft] } } }]
    Shelf: { type: string }
    Loan: { properties: { days: { type: integer, default: 14 } } }
  parameters:
    Id: { name: id, in: path, required: true, schema: { type: string } }
  headers:
    ETag: { schema: { type: string } }
  examples:
    Novel: { value: { kind: book } }
  responses:
    Problem: { description: A problem }
  requestBodies:
    Loan: { content: { application/json: { schema: { $ref: "#/components/schemas/Loan" } } } }
  callbacks:
    Due:
      "{$request.query.url}": { post: { requestBody: { $ref: "#/components/requestBodies/Loan" } } }
  securitySchemes:
    key: { type: apiKey, name: key, in: header }
    oauth: { type: oauth2, flows: { clientCredentials: { tokenUrl: "https://id.example", scopes: { borrow: Borrow } } } }
