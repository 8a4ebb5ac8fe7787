openapi: 3.0.3
info:
  title: Song Maker
  version: 2.0.0
  description: Finds & writes songs
  termsOfService: https://example.org/terms
  contact: { name: Song Maker, url: "https://example.org/", email: help@example.org }
  x-ai-description: Use when the user wants to find or write a song
  x-logo: { url: "https://example.org/logo.png" }
  x-legal-info-url: https://example.org/terms
  x-privacy-policy-url: https://example.org/privacy
servers:
  - url: https://example.org/api
security:
  - oauth: [songs.read]
paths:
  /songs:
    get:
      operationId: listSongs
      summary: Find songs
      parameters:
        - { name: artist, in: query, description: The artist's name, schema: { type: string } }
      x-ai-reasoning-instructions: [Leave artist out unless the user names one]
      x-ai-responding-instructions: [List the titles]
      x-ai-capabilities:
        response_semantics:
          data_path: $
          properties: { title: $.title }
          static_template: { type: AdaptiveCard, version: "1.5", body: [{ type: TextBlock, text: "${title}" }] }
        security_info: { data_handling: [GetPublicData] }
      responses:
        "200":
          description: The songs
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Song" } }
    post:
      operationId: writeSong
      summary: Write a song
      security:
        - oauth: [songs.write]
      x-openai-isConsequential: true
      x-ai-capabilities:
        confirmation: { type: AdaptiveCard, title: Write a song, body: Shall I write it? }
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/Draft" }
      responses:
        "204": { description: Written }
  /charts:
    get:
      operationId: getCharts
      summary: Get this week's charts
      security: []
      responses:
        "200":
          description: The titles, best first
          content:
            text/plain:
              schema: { type: string }
components:
  securitySchemes:
    oauth:
      type: oauth2
      x-ai-auth-reference-id: songs-registration
      flows:
        authorizationCode:
          authorizationUrl: https://example.org/authorize
          tokenUrl: https://example.org/token
          scopes: { songs.read: Find songs, songs.write: Write songs }
  schemas:
    Draft:
      type: object
      required: [title]
      properties:
        title: { type: string }
        mood: { type: string, enum: [happy, sad] }
    Song:
      allOf:
        - $ref: "#/components/schemas/Draft"
        - required: [id]
          properties:
            id: { type: string }
