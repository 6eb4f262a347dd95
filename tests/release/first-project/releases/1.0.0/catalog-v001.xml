<?xml version="1.0" encoding="UTF-8"?>
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">
  <uri name="https://example.org/kiln/1.0.0/" uri="kiln.ttl"/>
  <uri name="https://example.org/kiln" uri="kiln.ttl"/>
</catalog>
