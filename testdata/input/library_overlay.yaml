overlay: 1.1.0
info: { title: Mend the library, version: "1" }
actions:
  - target: $.components.schemas.Loan
    update: { required: [days] }
  - target: $.webhooks
    remove: true
