<?xml version='1.0' encoding='UTF-8'?>
<records xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns="urn:nbn:se:uu:ub:epc-schema:rs-location-mapping" xsi:schemaLocation="urn:nbn:se:uu:ub:epc-schema:rs-location-mapping http://urn.kb.se/resolve?urn=urn:nbn:se:uu:ub:epc-schema:rs-location-mapping&amp;godirectly">
  <protocol-version>3.0</protocol-version>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi-meta:broadMatch</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#bffi-meta:broadMatch</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi-meta:closeMatch</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#bffi-meta:closeMatch</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi-meta:exactMatch</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#bffi-meta:exactMatch</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi-meta:narrowMatch</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#bffi-meta:narrowMatch</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi-meta:relatedValueVocabulary</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#bffi-meta:relatedValueVocabulary</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:AccessPolicy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#AccessPolicy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:AcquisitionSource</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#AcquisitionSource</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:AdminMetadata</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#AdminMetadata</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Agent</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Agent</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:AggregatingExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#AggregatingExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:AggregatingWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#AggregatingWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:AppliedMaterial</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#AppliedMaterial</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Archival</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Archival</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:AudioExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#AudioExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:AudioWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#AudioWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:BaseMaterial</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#BaseMaterial</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:BibframeWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#BibframeWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Binding</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Binding</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:BookFormat</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#BookFormat</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Capture</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Capture</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Carrier</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Carrier</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Cartographic</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Cartographic</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CartographicDataType</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CartographicDataType</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CartographicObjectType</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CartographicObjectType</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CartographyExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CartographyExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CartographyWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CartographyWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Chronology</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Chronology</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Classification</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Classification</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ClassificationDdc</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ClassificationDdc</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ClassificationLcc</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ClassificationLcc</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ClassificationNal</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ClassificationNal</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ClassificationNlm</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ClassificationNlm</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ClassificationUdc</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ClassificationUdc</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CollectionAccrualMethod</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CollectionAccrualMethod</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CollectionAccrualPolicy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CollectionAccrualPolicy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CollectionArrangement</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CollectionArrangement</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CollectionExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CollectionExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CollectionItem</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CollectionItem</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CollectionManifestation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CollectionManifestation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CollectionWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CollectionWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ColorContent</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ColorContent</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Content</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Content</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ContentAccessibility</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ContentAccessibility</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Contribution</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Contribution</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CopyrightRegistration</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CopyrightRegistration</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:CoverArt</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#CoverArt</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Dataset</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Dataset</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Degree</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Degree</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:DescriptionAuthentication</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#DescriptionAuthentication</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:DescriptionConventions</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#DescriptionConventions</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:DescriptionLevel</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#DescriptionLevel</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:DigitalCharacteristic</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#DigitalCharacteristic</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Dissertation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Dissertation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Distribution</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Distribution</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Electronic</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Electronic</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Emulsion</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Emulsion</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Enumeration</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Enumeration</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:EnumerationAndChronology</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#EnumerationAndChronology</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Event</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Event</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Expression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Expression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ExtensionPlan</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ExtensionPlan</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Extent</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Extent</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Family</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Family</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:FileSize</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#FileSize</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:FileType</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#FileType</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:FontSize</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#FontSize</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Generation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Generation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:GenerationProcess</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#GenerationProcess</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:GenreForm</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#GenreForm</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Identifier</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Identifier</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Illustration</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Illustration</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ImmediateAcquisition</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ImmediateAcquisition</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Integrating</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Integrating</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:IntendedAudience</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#IntendedAudience</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Issuance</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Issuance</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Item</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Item</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Kit</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Kit</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Language</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Language</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Layout</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Layout</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Local</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Local</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Manifestation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Manifestation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Manufacture</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Manufacture</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Manuscript</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Manuscript</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Material</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Material</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Media</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Media</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Meeting</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Meeting</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MetadataLicensor</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MetadataLicensor</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Microform</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Microform</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MixedMaterial</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MixedMaterial</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Modification</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Modification</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MonographExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MonographExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MonographWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MonographWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Mount</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Mount</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MovementNotation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MovementNotation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MovingImageExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MovingImageExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MovingImageWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MovingImageWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Multimedia</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Multimedia</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MusicAudioExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MusicAudioExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MusicAudioWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MusicAudioWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MusicFormat</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MusicFormat</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MusicMedium</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MusicMedium</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:MusicNotation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#MusicNotation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:NonMusicAudioExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#NonMusicAudioExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:NonMusicAudioWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#NonMusicAudioWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:NotatedMovement</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#NotatedMovement</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:NotatedMusic</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#NotatedMusic</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Notation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Notation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Note</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Note</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Object</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Object</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ObjectCount</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ObjectCount</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Organization</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Organization</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Person</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Person</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Place</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Place</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Polarity</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Polarity</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:PrimaryContribution</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#PrimaryContribution</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Print</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Print</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Production</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Production</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ProductionMethod</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ProductionMethod</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Projection</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Projection</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ProvisionActivity</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ProvisionActivity</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Publication</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Publication</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:RecordingSource</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#RecordingSource</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Relation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Relation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Relationship</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Relationship</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Relief</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Relief</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:RetentionPolicy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#RetentionPolicy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Role</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Role</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Scale</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Scale</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ScaleDesignation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ScaleDesignation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Script</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Script</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:SerialExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#SerialExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:SerialWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#SerialWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:SeriesExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#SeriesExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:SeriesWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#SeriesWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Source</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Source</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:SourceConsulted</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#SourceConsulted</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Status</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Status</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:StillImage</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#StillImage</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Sublocation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Sublocation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Summary</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Summary</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Tactile</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Tactile</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:TactileNotation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#TactileNotation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Temporal</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Temporal</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Text</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Text</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Title</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Title</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:TitleNote</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#TitleNote</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:TitleSource</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#TitleSource</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Topic</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Topic</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:UsageAndAccessPolicy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#UsageAndAccessPolicy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:UsePolicy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#UsePolicy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:Work</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#Work</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:aap</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#aap</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:accompaniedBy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#accompaniedBy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:accompanies</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#accompanies</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:acquisitionSource</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#acquisitionSource</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:acquisitionTerms</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#acquisitionTerms</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:additionalScaleInformation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#additionalScaleInformation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:adminMetadata</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#adminMetadata</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:adminMetadataFor</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#adminMetadataFor</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:agent</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#agent</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:aggregatedBy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#aggregatedBy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:aggregates</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#aggregates</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:appliedMaterial</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#appliedMaterial</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ascensionAndDeclination</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ascensionAndDeclination</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:assigner</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#assigner</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:associatedResource</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#associatedResource</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:awards</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#awards</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:baseMaterial</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#baseMaterial</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:binding</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#binding</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:bookFormat</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#bookFormat</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:capture</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#capture</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:carrier</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#carrier</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:cartographicAttributes</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#cartographicAttributes</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:cartographicProjection</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#cartographicProjection</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:cartographicProjectionOfRepresentativeExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#cartographicProjectionOfRepresentativeExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:catalogerId</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#catalogerId</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:catalogue</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#catalogue</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:catalogueOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#catalogueOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:changeDate</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#changeDate</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:classification</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#classification</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:classificationPortion</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#classificationPortion</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:code</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#code</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:collectionAccrualMethod</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#collectionAccrualMethod</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:collectionAccrualPolicy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#collectionAccrualPolicy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:collectionArrangement</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#collectionArrangement</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:collectionArrangementOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#collectionArrangementOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:collectionOrganization</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#collectionOrganization</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:colorContent</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#colorContent</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:colorContentOfRepresentativeExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#colorContentOfRepresentativeExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:content</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#content</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:contentAccessibility</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#contentAccessibility</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:contentOfRepresentativeExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#contentOfRepresentativeExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:contribution</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#contribution</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:coordinates</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#coordinates</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:copyrightDate</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#copyrightDate</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:copyrightRegistration</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#copyrightRegistration</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:coverArt</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#coverArt</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:creationDate</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#creationDate</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:credits</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#credits</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:creditsPerformer</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#creditsPerformer</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:creditsProduction</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#creditsProduction</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:custodialHistory</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#custodialHistory</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:dataSource</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#dataSource</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:date</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#date</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:degree</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#degree</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:derivedFrom</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#derivedFrom</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:descriptionAuthentication</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#descriptionAuthentication</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:descriptionConventions</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#descriptionConventions</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:descriptionLanguage</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#descriptionLanguage</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:descriptionLevel</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#descriptionLevel</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:descriptionModifier</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#descriptionModifier</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:descriptionScript</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#descriptionScript</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:digitalCharacteristic</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#digitalCharacteristic</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:dimensions</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#dimensions</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:dissertation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#dissertation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:distributionStatement</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#distributionStatement</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:duration</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#duration</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:edition</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#edition</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:editionStatement</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#editionStatement</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:editionStatementOfRevision</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#editionStatementOfRevision</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:emulsion</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#emulsion</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:enumerationAndChronology</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#enumerationAndChronology</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:equinox</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#equinox</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:exclusionGRing</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#exclusionGRing</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:expressionIdentifiedBy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#expressionIdentifiedBy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:expressionManifested</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#expressionManifested</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:expressionOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#expressionOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:extensionPlan</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#extensionPlan</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:extent</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#extent</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:extentOfRepresentativeExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#extentOfRepresentativeExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:findingAid</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#findingAid</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:findingAidOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#findingAidOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:firstIssue</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#firstIssue</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:firstIssueChronology</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#firstIssueChronology</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:firstIssueEnumeration</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#firstIssueEnumeration</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:fontSize</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#fontSize</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:generation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#generation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:generationDate</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#generationDate</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:generationProcess</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#generationProcess</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:genreForm</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#genreForm</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:grantingInstitution</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#grantingInstitution</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:hasEquivalent</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#hasEquivalent</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:hasExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#hasExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:hasItem</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#hasItem</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:hasPart</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#hasPart</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:hasRepresentativeExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#hasRepresentativeExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:hasReproduction</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#hasReproduction</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:hierarchicalLevel</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#hierarchicalLevel</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:historyOfWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#historyOfWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:holding</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#holding</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:holdingOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#holdingOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:horizontalScale</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#horizontalScale</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:identifiedBy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#identifiedBy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:identifies</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#identifies</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:illustrativeContent</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#illustrativeContent</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:immediateAcquisition</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#immediateAcquisition</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:index</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#index</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:indexOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#indexOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:intendedAudience</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#intendedAudience</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:intendedAudienceOfRepresentativeExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#intendedAudienceOfRepresentativeExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:issuance</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#issuance</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:itemIdentifiedBy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#itemIdentifiedBy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:itemOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#itemOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:itemPortion</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#itemPortion</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:label</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#label</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:language</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#language</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:languageOfExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#languageOfExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:languageOfRepresentativeExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#languageOfRepresentativeExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:lastIssue</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#lastIssue</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:lastIssueChronology</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#lastIssueChronology</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:lastIssueEnumeration</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#lastIssueEnumeration</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:latitude</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#latitude</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:layout</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#layout</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:locationOfCollection</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#locationOfCollection</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:longitude</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#longitude</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:mainTitle</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#mainTitle</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:manifestationIdentifiedBy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#manifestationIdentifiedBy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:manifestationOfExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#manifestationOfExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:manifestationOfWork</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#manifestationOfWork</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:manufactureStatement</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#manufactureStatement</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:marcKey</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#marcKey</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:material</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#material</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:media</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#media</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:metadataLicensor</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#metadataLicensor</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:mount</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#mount</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:musicFormat</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#musicFormat</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:musicKey</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#musicKey</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:musicMedium</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#musicMedium</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:musicOpusNumber</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#musicOpusNumber</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:musicSerialNumber</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#musicSerialNumber</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:musicThematicNumber</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#musicThematicNumber</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:natureOfContent</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#natureOfContent</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:notation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#notation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:note</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#note</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:ordinal</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#ordinal</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:originDate</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#originDate</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:originPlace</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#originPlace</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:outerGRing</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#outerGRing</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:partName</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#partName</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:partNumber</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#partNumber</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:partOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#partOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:pattern</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#pattern</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:physicalLocation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#physicalLocation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:place</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#place</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:polarity</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#polarity</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:precededBy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#precededBy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:preferredCitation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#preferredCitation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:productionMethod</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#productionMethod</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:productionStatement</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#productionStatement</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:projection</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#projection</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:provisionActivity</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#provisionActivity</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:publicationStatement</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#publicationStatement</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:qualifier</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#qualifier</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:recordingSource</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#recordingSource</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:relatedTo</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#relatedTo</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:relation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#relation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:relationship</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#relationship</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:relief</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#relief</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:representativeExpressionOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#representativeExpressionOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:reproductionOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#reproductionOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:responsibilityStatement</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#responsibilityStatement</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:role</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#role</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:scale</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#scale</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:scaleDesignation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#scaleDesignation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:scaleOfRepresentativeExpression</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#scaleOfRepresentativeExpression</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:scaleOfStillImageOrThreeDimensionalForm</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#scaleOfStillImageOrThreeDimensionalForm</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:seriesEnumeration</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#seriesEnumeration</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:seriesStatement</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#seriesStatement</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:simpleAgent</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#simpleAgent</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:simpleDate</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#simpleDate</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:simplePlace</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#simplePlace</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:source</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#source</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:sourceConsulted</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#sourceConsulted</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:spanEnd</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#spanEnd</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:status</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#status</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:subcollection</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#subcollection</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:subcollectionOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#subcollectionOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:subject</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#subject</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:subjectOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#subjectOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:sublocation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#sublocation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:subtitle</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#subtitle</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:succeededBy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#succeededBy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:summary</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#summary</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:table</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#table</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:tableSeq</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#tableSeq</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:temporalCoverage</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#temporalCoverage</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:title</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#title</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:titleNote</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#titleNote</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:titleOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#titleOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:titleSource</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#titleSource</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:translation</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#translation</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:translationOf</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#translationOf</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:usageAndAccessPolicy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#usageAndAccessPolicy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:variantAccessPoint</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#variantAccessPoint</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:verticalScale</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#verticalScale</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:workGroupIdentifiedBy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#workGroupIdentifiedBy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:workIdentifiedBy</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#workIdentifiedBy</url>
        </destination>
      </destinations>
    </header>
  </record>
  <record>
    <header>
      <identifier>URN:NBN:fi:schema:bffi:workManifested</identifier>
      <destinations>
        <destination status="activated">
          <url>http://schema.finto.fi/bffi/#workManifested</url>
        </destination>
      </destinations>
    </header>
  </record>
</records>
