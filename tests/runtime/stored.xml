<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!--a-->
<!DOCTYPE score-partwise PUBLIC "-//Recordare//DTD MusicXML 4.0 Partwise//EN" "partwise.dtd">
<score-partwise xmlns="urn:other">
  <identification>
    <encoding>
      <encoding-date>2020-01-02</encoding-date>
    </encoding>
  </identification>
  <part-list>
    <score-part id="P1">
      <part-name>Flute</part-name>
    </score-part>
  </part-list>
  <part id="P1">
    <measure number="1">
      <!--c-->
      <note x="1">
        <duration>01</duration>
        <pitch>
          <step>C</step>
          <octave>4</octave>
        </pitch>
        <v:y xmlns:v="urn:v" v:a="1">t<z/></v:y>
        <voice z="2">1</voice>
        <voice>2</voice>
      </note>
      <direction>
        <direction-type>
          <words>a<?b c?>d</words>
        </direction-type>
      </direction>
      <link xmlns:xlink="http://www.w3.org/1999/xlink" xlink:href="a"/>
      <sound tempo="1.50" dacapo="yes"/>
    </measure>
  </part>
</score-partwise>
<?z?>
