<?xml version="1.0" encoding="UTF-8"?>
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">
  <uri name="https://example.org/loom/0-9-0/" uri="loom.ttl"/>
  <uri name="https://example.org/loom" uri="loom.ttl"/>
  <uri name="https://example.org/loom/" uri="loom.ttl"/>
</catalog>
