<?xml version="1.0" encoding="UTF-8"?>
<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog" prefer="public">
  <uri name="http://schema.finto.fi/bffi/0-7-0/" uri="bffi.ttl"/>
  <uri name="http://urn.fi/URN:NBN:fi:schema:bffi:" uri="bffi.ttl"/>
  <uri name="http://schema.finto.fi/bffi/" uri="bffi.ttl"/>
</catalog>
