openapi: 3.2.0
info: { title: Responses, version: "1" }
paths:
  /both:
    get:
      responses:
        200: { description: A note, content: { application/xml: &note { schema: { $ref: "#/components/schemas/Note" } }, application/json: *note } }
        201: { description: An id, content: { application/json: { schema: { type: integer } } } }
        404: { $ref: "#/components/responses/NotFound" }
        default: { description: Trouble, content: { application/json: { schema: { $ref: "#/components/schemas/Wrapped" } } } }
    head:
      responses: { 200: { description: Found, content: { application/json: *note } } }
  /fallback: { get: { responses: { default: { description: Anything, content: { "*/*": *note } } } } }
  /unsaid: { get: { responses: { 404: { description: Gone } } } }
  /export: { get: { responses: { 202: { description: Not ready }, 302: { description: The file } } } }
  /loose: { get: { responses: { 200: { description: JSON, content: { application/json: {} } } } } }
  /xml: { get: { responses: { 200: { description: XML, content: { application/xml: *note } } } } }
  /flag: { get: { responses: { 200: { description: Text, content: { text/plain: { schema: { type: boolean } } } } } } }
  /pdf: { get: { responses: { 200: { description: A file, content: { application/pdf: { schema: { type: string } } } } } } }
  /events:
    get:
      responses:
        200:
          description: Whole events
          content:
            text/event-stream:
              itemSchema:
                type: object
                properties:
                  event: { type: string }
                  data: { type: string, contentMediaType: application/json, contentSchema: { $ref: "#/components/schemas/Note" } }
    post:
      responses: { 200: { description: The data alone, content: { application/json: *note, text/event-stream: *note } } }
    put:
      responses: { 200: { description: Text, content: { text/event-stream: { schema: { type: string } } } } }
  /pages:
    get:
      x-ms-pageable: { itemName: notes, nextLinkName: more }
      responses:
        200:
          description: A page
          content:
            application/json:
              schema:
                type: object
                properties:
                  value: { type: array, items: { type: string } }
                  notes: { type: array, items: { $ref: "#/components/schemas/Note" } }
                  more: { type: string }
components:
  responses:
    NotFound:
      description: No such thing
      content: { application/json: { schema: { type: object, required: [missing], properties: { missing: { type: string } } } } }
  schemas:
    Note: { type: object, required: [text], properties: { text: { type: string } } }
    Wrapped:
      type: object
      properties:
        fault: { type: object, properties: { says: { type: string, x-ms-primary-error-message: true } } }
