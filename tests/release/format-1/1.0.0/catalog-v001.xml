<?xml version="1.0" encoding="UTF-8"?>
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">
  <uri name="https://example.org/o/1-0-0/" uri="o.ttl"/>
  <uri name="https://example.org/o/" uri="o.ttl"/>
</catalog>
