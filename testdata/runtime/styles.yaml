openapi: 3.2.0
info: { title: A route for each row of the style table, version: "1" }
components:
  schemas:
    Color:
      type: [string, array, object, "null"]
      items: { type: string }
      additionalProperties: { type: integer }
  responses:
    Done: { description: Done }
paths:
  /path/matrix/{color}:
    get:
      parameters: [{ name: color, in: path, required: true, style: matrix, explode: false, schema: &color { $ref: "#/components/schemas/Color" } }]
      responses: &done { 204: { $ref: "#/components/responses/Done" } }
  /path/matrix-exploded/{color}:
    get:
      parameters: [{ name: color, in: path, required: true, style: matrix, explode: true, schema: *color }]
      responses: *done
  /path/label/{color}:
    get:
      parameters: [{ name: color, in: path, required: true, style: label, explode: false, schema: *color }]
      responses: *done
  /path/label-exploded/{color}:
    get:
      parameters: [{ name: color, in: path, required: true, style: label, explode: true, schema: *color }]
      responses: *done
  /path/simple/{color}:
    get:
      parameters: [{ name: color, in: path, required: true, style: simple, explode: false, schema: *color }]
      responses: *done
  /path/simple-exploded/{color}:
    get:
      parameters: [{ name: color, in: path, required: true, style: simple, explode: true, schema: *color }]
      responses: *done
  /header/simple:
    get:
      parameters: [{ name: color, in: header, style: simple, explode: false, schema: *color }]
      responses: *done
  /header/simple-exploded:
    get:
      parameters: [{ name: color, in: header, style: simple, explode: true, schema: *color }]
      responses: *done
  /query/form:
    get:
      parameters: [{ name: color, in: query, style: form, explode: false, schema: *color }]
      responses: *done
  /query/form-exploded:
    get:
      parameters: [{ name: color, in: query, style: form, explode: true, schema: *color }]
      responses: *done
  /query/spaceDelimited:
    get:
      parameters: [{ name: color, in: query, style: spaceDelimited, explode: false, schema: *color }]
      responses: *done
  /query/pipeDelimited:
    get:
      parameters: [{ name: color, in: query, style: pipeDelimited, explode: false, schema: *color }]
      responses: *done
  /query/deepObject:
    get:
      parameters: [{ name: color, in: query, style: deepObject, explode: false, schema: *color }]
      responses: *done
  /query/deepObject-exploded:
    get:
      parameters: [{ name: color, in: query, style: deepObject, explode: true, schema: *color }]
      responses: *done
  /cookie/cookie:
    get:
      parameters: [{ name: color, in: cookie, style: cookie, explode: false, schema: *color }]
      responses: *done
  /cookie/cookie-exploded:
    get:
      parameters: [{ name: color, in: cookie, style: cookie, explode: true, schema: *color }]
      responses: *done
  /cookie/form:
    get:
      parameters: [{ name: color, in: cookie, style: form, explode: false, schema: *color }]
      responses: *done
  /cookie/form-exploded:
    get:
      parameters: [{ name: color, in: cookie, style: form, explode: true, schema: *color }]
      responses: *done
