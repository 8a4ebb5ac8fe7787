openapi: 3.2.0
info: { title: Everything that the runtime does, version: "1" }
security: [{ token: [] }]
paths:
  /pets:
    get:
      operationId: listPets
      parameters:
        - { name: tags, in: query, schema: { type: array, items: { type: string } } }
        - { name: page, in: query, schema: { type: integer } }
        - { name: X-Trace, in: header, schema: { type: string } }
      responses:
        200: { description: Pets, content: { application/json: { schema: { type: array, items: &pet { $ref: "#/components/schemas/Pet" } } } } }
    post:
      requestBody: &petBody
        required: true
        content: { application/json: { schema: *pet }, application/xml: { schema: *pet } }
      responses:
        201: &petReply { description: The pet, content: { application/json: { schema: *pet }, application/xml: { schema: *pet } } }
        202: { description: Later }
  /pets/{id}:
    parameters: [{ name: id, in: path, required: true, schema: { type: string } }]
    get:
      operationId: getPet
      responses:
        200: *petReply
        404:
          description: No such pet
          content:
            application/problem+json:
              schema: { type: object, required: [title], properties: { title: { type: string, x-ms-primary-error-message: true } } }
        409: { description: In use }
        4XX: { description: Refused, content: { application/json: { schema: { type: object, properties: { code: { type: integer } } } } } }
        default: { description: Failed, content: { text/plain: { schema: { type: string } } } }
    put: { requestBody: *petBody, responses: &done { 204: { description: Done } } }
    patch: { requestBody: *petBody, responses: *done }
    delete: { responses: *done }
    head: { responses: { 200: *petReply } }
    trace: { responses: *done }
  /search/{scope}:
    get:
      parameters:
        - { name: scope, in: path, required: true, schema: { type: string, default: all } }
        - { name: q, in: query, required: true, schema: { type: string } }
        - { name: v, in: query, required: true, schema: { type: string, enum: ["2"] } }
        - { name: path, in: query, allowReserved: true, schema: { type: string } }
        - { name: near, in: query, content: { application/json: { schema: { type: object } } } }
      requestBody: { content: { application/json: { schema: { type: object } } } }
      responses: *done
  /jobs?kind=batch#Start:
    post: { responses: *done }
  /azure-pages:
    post:
      x-ms-pageable: { nextLinkName: more, itemName: pets }
      responses:
        200:
          description: A page
          content: { application/json: { schema: { type: object, properties: { pets: { type: array, items: *pet }, more: { type: string } } } } }
  /file:
    get: { responses: { 200: { description: Bytes, content: { application/octet-stream: {} } } } }
    put: { requestBody: { content: { "*/*": {} } }, responses: *done }
    post:
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                files: { type: array, items: { type: string, format: binary } }
                pet: *pet
                html: { type: string }
            encoding: { html: { contentType: text/html } }
      responses: *done
  /form:
    post:
      requestBody:
        content:
          application/x-www-form-urlencoded:
            schema: { type: object, properties: { note: { type: string }, tags: { type: array, items: { type: string } }, pets: { type: array, items: *pet } } }
            encoding: { pets: { style: deepObject, explode: true } }
      responses: *done
  /note:
    get: { responses: { 200: { description: Text, content: { text/plain: { schema: { type: string } } } } } }
    put: { requestBody: { content: { text/plain: { schema: { type: string } } } }, responses: *done }
  /count:
    get: { responses: { 200: { description: A number, content: { text/plain: { schema: { type: integer } } } } } }
  /anything:
    get: { responses: { 200: { description: JSON, content: { application/json: {} } } } }
  /events:
    get: { responses: { 200: { description: Events, content: { text/event-stream: {} } } } }
  /pet-events:
    get:
      responses:
        200:
          description: Events
          content:
            text/event-stream:
              itemSchema: { type: object, properties: { data: { type: string, contentMediaType: application/json, contentSchema: *pet } } }
  /lines:
    get: { responses: { 200: { description: Lines, content: &lines { application/jsonl: { itemSchema: *pet } } } } }
    post: { requestBody: { content: *lines }, responses: *done }
  /public:
    get: { security: [], responses: *done }
  /keyed:
    get: { security: [{ headerKey: [], queryKey: [] }, { token: [] }], responses: *done }
components:
  securitySchemes:
    token: { type: http, scheme: bearer }
    headerKey: { type: apiKey, in: header, name: X-Key }
    queryKey: { type: apiKey, in: query, name: key }
  schemas:
    Pet:
      type: object
      properties:
        id: { type: integer, format: int64 }
        name: { type: [string, "null"] }
        weight: { type: number }
        owner: { type: object, properties: { name: { type: string }, city: { type: string } } }
