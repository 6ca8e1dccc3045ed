<?xml version="1.0" encoding="UTF-8"?>
<setlist version="1.1" date="2026-05-09">
  <venue>The boathouse</venue>
  <song feel="swing">
    <title>Low Tide</title>
    <tempo>132</tempo>
  </song>
  <interval>20</interval>
  <song feel="bossa">
    <title>Second Ferry</title>
    <!-- Retune first. -->
    <capo>2</capo>
    <soloist>guitar</soloist>
    <soloist>flute</soloist>
  </song>
</setlist>
