"""Tell a column's role from its header, in English, French, Spanish, Portuguese and German."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import Any

ROLE_TITLES = {
    "id": "Id",
    "name": "Name",
    "address": "Address",
    "phone": "Phone",
    "notes": "Notes",
    "lat": "Latitude",
    "lon": "Longitude",
    "x": "x",
    "y": "y",
    "position": "Both coordinates",
    "demand": "Demand",
    "service": "Service time",
    "earliest": "Window start",
    "latest": "Window end",
    "window": "Whole window",
    "refrigerated": "Must be refrigerated",
    "depot": "Depot flag or type",
    "capacity": "Vehicle capacity",
}

# The ways in which a table can give its positions.
POSITION_ROLES = (("lat", "lon"), ("x", "y"), ("position",))

# The first role with a word in the header takes it. Among columns, an earlier word wins.
_WORDS = {
    "lat": "latitude lat latitud breitengrad breite geobreite",
    "lon": "longitude lon lng longitud laengengrad langengrad long lange laenge geolange",
    "phone": "phone telephone tel telefono telefone telefon telefonnummer mobile portable movil celular handy",
    "address": "address adresse direccion endereco morada anschrift street rue calle rua strasse domicilio addr",
    "notes": "notes note comment comments commentaire commentaires remarks remarque remarques instructions notas nota "
    "observaciones observacoes observations obs comentarios bemerkung bemerkungen notiz notizen hinweis",
    "capacity": "capacity capacite capacidad capacidade kapazitat kapazitaet",
    "refrigerated": "refrigerated refrigere refrigeree refrigerado refrigerada refrigeration "
    "refrigeracion refrigeracao "
    "gekuhlt gekuehlt kuhlung kuehlung kuhlpflichtig kuhlware chilled reefer frigo frigorifique cold froid frio",
    "earliest": "earliest start from open opens opening ready begin debut ouverture tot inicio desde apertura abertura "
    "von beginn anfang fruhestens fruhester fruheste fruehestens ab early",
    "latest": "latest end to close closes closing due until deadline fin fermeture tard hasta cierre fim ate fecho "
    "fechamento bis ende spatestens spatester spateste spaetestens late",
    "service": "service servicio servico atendimento servicezeit servicedauer standzeit entladezeit unloading "
    "dechargement descarga duration duree duracion duracao dauer",
    "window": "window creneau fenetre ventana janela zeitfenster horario horaire horaires slot",
    "x": "x xcoord coordx easting xkoordinate",
    "y": "y ycoord coordy northing ykoordinate",
    "position": "coordinates coordonnees coordenadas koordinaten gps latlon latlng latlong coords position posicion "
    "posicao geolocation",
    "id": "id code codigo ref reference no nr num numero number nummer kundennummer kundennr "
    "identifiant node kdnr pedido order commande auftrag",
    "demand": "demand demande demanda bedarf nachfrage quantity quantite cantidad quantidade menge liefermenge "
    "bestellmenge qty qte qtd qtde weight poids peso gewicht load carga amount volume volumen crates boxes pallets "
    "colis caisses cajas caixas kisten paletten units kg kilos bultos",
    "depot": "depot deposito almacen warehouse entrepot lager armazem type tipo typ kind role",
    "name": "name nom nombre nome kundenname customer client cliente kunde store shop magasin tienda "
    "loja firma company raison razon razao",
}
_RANKS = {role: words.split() for role, words in _WORDS.items()}
_TIME_WORDS = {
    *_RANKS["window"],
    *(
        (
            "time tw heure hora zeit uhrzeit min minutes hour hours plus delivery livraison entrega "
            "lieferung anlieferung lieferzeit"
        ).split()
    ),
}
_FILLERS = set(
    (
        "the of de du des la le l d da do del au a is must be coord coordinate coordonnee coordenada "
        "koordinate pos km m deg h hh mm"
    ).split()
)
# These are common words, and mean a role only alone or beside a word about time.
_WEAK = set(
    (
        "from to start end tot ab ate fin due open close ready begin early late bis von long breite lange "
        "laenge type tipo typ kind role x y no"
    ).split()
)
_WEAK |= {"pedido", "order", "commande", "auftrag"}
_OTHER_THINGS = set(
    (
        "postal zip post postcode plz house price prix precio preco preis date fecha datum product produit "
        "vehicle eur usd"
    ).split()
)


def plain(text: str) -> str:
    """Lower case with no accents."""
    return "".join(
        letter
        for letter in unicodedata.normalize("NFKD", text.casefold())
        if not unicodedata.combining(letter)
    )


def words_of(text: str) -> list[str]:
    return re.findall(
        r"[^\W\d_]+|\d+",
        plain(re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text[:200].replace("N°", "no ").replace("Nº", "no "))),
    )


@lru_cache(maxsize=4096)
def role_of(header: str) -> tuple[str, float] | None:
    """A header's role, with a merit: more for a better word, and for fewer words around it."""
    words = [word for word in words_of(header) if word not in _FILLERS]
    if header.strip() == "#":
        return "id", 1.0
    if {*words} & {*_RANKS["lat"]} and {*words} & {*_RANKS["lon"]}:
        return "position", 2.0
    if len(words) > 7 or re.match(r"nombre d[e']|number of|no\.? of", plain(header)):
        words = words[1:] if len(words) <= 7 else []
    for role, ranked in _RANKS.items():
        for rank, word in enumerate(ranked):
            if word not in words or (role in ("id", "name", "demand", "depot") and _OTHER_THINGS & {*words}):
                continue
            in_context = role in ("earliest", "latest") and (_TIME_WORDS | {"open", "date"}) & {*words} - {
                word
            }
            if (
                word in _WEAK
                and len(words) > 1
                and not in_context
                and not {*words} - {word} <= {*_RANKS["name"], "stop", "location", "wgs", "84"}
            ):
                continue
            if (role, word) == ("earliest", "open") and {*words} & {*_RANKS["latest"]}:
                continue
            return role, 2 - rank / 100 - len(words) / 1000
    return None


def has_positions(roles: Collection[str]) -> bool:
    return any(all(role in roles for role in group) for group in POSITION_ROLES)


def rate_header(cells: Sequence[Any]) -> float:
    """How much a row looks like a header."""
    roles = {found[0] for cell in cells[:200] if isinstance(cell, str) and (found := role_of(cell))}
    return len(roles) + 5 * has_positions(roles) if len(roles) > 1 else 0


def guess_roles(headers: Sequence[str]) -> dict[str, list[int]]:
    """For each role the columns that could have it, the likeliest first."""
    found = [(guess, column) for column, header in enumerate(headers) if (guess := role_of(header))]
    candidates: dict[str, list[int]] = {}
    for (role, _), column in sorted(found, key=lambda each: -each[0][1]):
        candidates.setdefault(role, []).append(column)
    return candidates
