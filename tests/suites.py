"""Runs the tests that a generated project ships, and has a schema to try them on."""

import os
import subprocess
import sys


def run_suite(project, *options):
    command = [sys.executable, "-B", "-m", "pytest", "-q", "--tb=short", *options, "tests"]
    environment = os.environ | {"PYTHONPATH": str(project), "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    return subprocess.run(command, cwd=project, env=environment, capture_output=True, text=True)


# A schema with derived types, nil and keys.
TRACKS = """<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:complexType name="event" abstract="true">
    <xs:attribute name="at" type="xs:int"/>
  </xs:complexType>
  <xs:complexType name="note"><xs:complexContent><xs:extension base="event">
    <xs:sequence><xs:element name="key" type="xs:int"/></xs:sequence>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:element name="track">
    <xs:complexType><xs:sequence>
      <xs:element name="year" type="xs:int" nillable="true"/>
      <xs:element name="start" type="event" maxOccurs="unbounded"/>
      <xs:element name="jump" type="xs:int" minOccurs="0"/>
    </xs:sequence></xs:complexType>
    <xs:key name="times"><xs:selector xpath="start"/><xs:field xpath="@at"/></xs:key>
    <xs:keyref name="jumps" refer="times">
      <xs:selector xpath="jump"/><xs:field xpath="."/>
    </xs:keyref>
  </xs:element>
</xs:schema>"""
