<?xml version='1.0' encoding='UTF-8'?>
<records xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns="urn:nbn:se:uu:ub:epc-schema:rs-location-mapping" xsi:schemaLocation="urn:nbn:se:uu:ub:epc-schema:rs-location-mapping http://urn.kb.se/resolve?urn=urn:nbn:se:uu:ub:epc-schema:rs-location-mapping&amp;godirectly">
  <protocol-version>3.0</protocol-version>
  <!-- No records: no IRI of this ontology is a URN. -->
</records>
