"""Travel matrices, route geometry and a street map, from OpenStreetMap and OSRM."""
