"""Words that cells and headers hold, in lower case with no accents."""

YES = set("1 1.0 x y yes true oui o vrai si s sim verdadero verdadeiro ja j wahr ✓ ✔".split())
NO = {"", *"0 0.0 - n no false non faux nao falso nein falsch".split()}
COLD = {
    *"refrigerated chilled cold frozen refrigere refrigeree froid frais surgele congele".split(),
    *"refrigerado refrigerada frio congelado congelada resfriado gekuhlt tiefkuhl tiefgekuhlt tk".split(),
}
WARM = set("ambient ordinary dry ambiant ambiante sec ambiente seco trocken ungekuhlt".split())

# The minutes in each.
TIME_UNITS = {
    **dict.fromkeys("s sec secs seconds secondes seg segundos sek sekunden".split(), 1 / 60),
    **dict.fromkeys("min mins minutes minutos minuten".split(), 1.0),
    **dict.fromkeys("h hr hrs hours heures horas std stunden".split(), 60.0),
}
