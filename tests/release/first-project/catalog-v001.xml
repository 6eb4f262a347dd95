<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
  <uri name="https://example.org/stuff" uri="imports/stuff.ttl"/>
</catalog>
