openapi: 3.1.0
info: { title: Pets, version: "1" }
servers: [{ url: "https://pets.example" }]
security: [{ token: [] }]
paths:
  /pets:
    get:
      operationId: listPets
      parameters: [{ name: limit, in: query, schema: { type: integer } }]
      responses:
        "200": { description: Pets, content: { application/json: { schema: { type: array, items: &pet { $ref: "#/components/schemas/Pet" } } } } }
    post:
      operationId: addPet
      requestBody: { required: true, content: { application/json: { schema: *pet } } }
      responses:
        "201": { description: The pet, content: { application/json: { schema: *pet } } }
  /pets/{id}:
    get:
      operationId: getPet
      parameters: [{ name: id, in: path, required: true, schema: { type: integer, format: int64 } }]
      responses:
        "200": { description: The pet, content: { application/json: { schema: *pet } } }
        "404": { description: No such pet, content: { application/json: { schema: { type: object, properties: { message: { type: string } } } } } }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
  schemas:
    Pet:
      type: object
      required: [id, name]
      properties: { id: { type: integer, format: int64 }, name: { type: string }, age: { type: integer } }
