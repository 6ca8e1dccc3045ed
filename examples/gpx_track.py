"""Build a GPX track of a short walk, and print it.

Get the schema gpx.xsd of GPX 1.1 from topografix.com, and then:

    scorebind generate gpx.xsd --name gpx --out generated
    pip install generated/gpx
    python examples/gpx_track.py > walk.gpx
"""

import sys
from datetime import UTC, datetime, timedelta

import gpx

start = datetime(2031, 5, 2, 9, 30, tzinfo=UTC)
fixes = [(47.3769, 8.5417, 408), (47.3775, 8.5431, 411.5), (47.3782, 8.5440, 417)]

# Waypoints, and the points of routes and tracks, all have the type wptType.
points = [
    gpx.WptType(lat=lat, lon=lon, ele=metres, time=start + timedelta(minutes=minutes))
    for minutes, (lat, lon, metres) in enumerate(fixes)
]
points[-1].name = "Viewpoint"

walk = gpx.Gpx(
    version="1.1",
    creator="scorebind",
    metadata=gpx.Metadata(name="Morning walk", time=start),
    wpt=points[-1],  # the same object is a <wpt> here, and a <trkpt> below
    trk=gpx.Trk(trkseg=gpx.Trkseg(trkpt=points)),
)

# With strict=True, a document that the schema does not allow is an error, and is not written.
gpx.write(walk, sys.stdout.buffer, strict=True)
