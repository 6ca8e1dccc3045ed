<?xml version="1.0" encoding="UTF-8"?>
<score-partwise version="4.0">
  <part-list>
    <score-part id="P1">
      <part-name>Flute</part-name>
      <!--g1-->
      <group x="1">a</group>
      <!--g2-->
      <group>b</group>
      <group y="2">a</group>
    </score-part>
  </part-list>
  <part id="P1">
    <measure number="0"/>
    <!--1-->
    <measure number="1">
      <note>
        <rest/>
        <!--d-->
        <duration>1.0</duration>
      </note>
      <!--end-->
    </measure>
    <!--2-->
    <!--3-->
    <measure number="3"/>
    <!--4-->
    <measure number="4"/>
  </part>
</score-partwise>
