openapi: 3.0.3
---
openapi: 3.1.0
