"""Phrases in which the head alone does not tell what inflects."""

import pytest


@pytest.mark.parametrize(
    ("text", "case", "expected"),
    [
        ("Termin to [16 kwietnia].", "loc", "16 kwietnia"),
        ("Wyjadę [dwudziestego pierwszego lipca].", "loc", "dwudziestym pierwszym lipca"),
        ("Zdążę do [trzeciego maja].", "dat", "trzeciemu maja"),
        ("Czekam od [drugiego lutego].", "nom", "drugi lutego"),
        ("[Prezes Anna Kowalska] odeszła.", "inst", "Prezes Anną Kowalską"),
        ("Rozmawiam z [dyrektor Ewą Nowak].", "dat", "dyrektor Ewie Nowak"),
        ("Przyszła [pani mecenas Joanna Lis].", "gen", "pani mecenas Joanny Lis"),
        ("[Sędzia Barbara Wójcik] ogłosiła wyrok.", "gen", "Sędzi Barbary Wójcik"),
        ("[Minister Jan Sroka] podał się do dymisji.", "dat", "Ministrowi Janowi Sroce"),
        ("Wystąpiła [dr Anna Maria Zając].", "gen", "dr Anny Marii Zając"),
        ("[Nowa kanclerz Angela Merkel] wygrała.", "dat", "Nowej kanclerz Angeli Merkel"),
        ("Przyszła [pani Kowal].", "inst", "panią Kowal"),
        ("Przyszedł [pan Kowal].", "inst", "panem Kowalem"),
        ("Przyszła [doktor Malinowska].", "gen", "doktor Malinowskiej"),
        ("[Los Angeles]", "gen", "Los Angeles"),
        ("[Las Vegas]", "loc", "Las Vegas"),
        ("[San Diego]", "gen", "San Diego"),
        ("[Rio de Janeiro]", "loc", "Rio de Janeiro"),
        ("[Monte Carlo]", "loc", "Monte Carlo"),
        ("[Salt Lake City]", "gen", "Salt Lake City"),
        ("[Santa Cruz]", "loc", "Santa Cruz"),
        ("[New York]", "loc", "New Yorku"),
        ("[Oslo]", "loc", "Oslo"),
        ("[Włochy]", "loc", "Włoszech"),
        ("[Czechy]", "loc", "Czechach"),
        ("Lubię [Niemcy].", "gen", "Niemiec"),
        ("[Niemcy]", "loc", "Niemczech"),
        ("[Skarżysko-Kamienna]", "loc", "Skarżysku-Kamiennej"),
        ("[Rabka-Zdrój]", "loc", "Rabce-Zdroju"),
        ("[Golub-Dobrzyń]", "gen", "Golubia-Dobrzynia"),
        ("[Czechowice-Dziedzice]", "gen", "Czechowic-Dziedzic"),
        ("[Jastrzębie-Zdrój]", "loc", "Jastrzębiu-Zdroju"),
        ("[Tarnowskie Góry]", "loc", "Tarnowskich Górach"),
        ("[Zakopane]", "loc", "Zakopanem"),
        ("[Białystok]", "loc", "Białymstoku"),
        ("[Zielona Góra]", "loc", "Zielonej Górze"),
        ("[Tychy]", "loc", "Tychach"),
        ("[Łódź]", "loc", "Łodzi"),
        ("[Ostrów Wielkopolski]", "loc", "Ostrowie Wielkopolskim"),
        ("[Biała Podlaska]", "loc", "Białej Podlaskiej"),
        ("[Kielce]", "gen", "Kielc"),
        ("[Piła]", "loc", "Pile"),
        ("[Koło]", "loc", "Kole"),
        ("[Żary]", "loc", "Żarach"),
        ("[Anna Lis]", "dat", "Annie Lis"),
        ("[Ewa Sowa]", "dat", "Ewie Sowie"),
        ("[Julia Król]", "gen", "Julii Król"),
        ("[Jan Kot]", "inst", "Janem Kotem"),
        ("[Piotr Gołąb]", "gen", "Piotra Gołąba"),
        ("[Kuba Wiśniewski]", "dat", "Kubie Wiśniewskiemu"),
        ("[Maria Biała]", "gen", "Marii Białej"),
        ("[Zofia Nowak-Kowalska]", "dat", "Zofii Nowak-Kowalskiej"),
        ("[Jan Maria Rokita]", "gen", "Jana Marii Rokity"),
        ("[Kinga Mróz]", "inst", "Kingą Mróz"),
        ("[Józef Cebula]", "dat", "Józefowi Cebuli"),
        ("[Stanisława Zając]", "gen", "Stanisławy Zając"),
        ("[Adam Nowak-Jeziorański]", "gen", "Adama Nowaka-Jeziorańskiego"),
        ("[Nikodem Zieliński]", "inst", "Nikodemem Zielińskim"),
        ("[Oliwia Kowalczyk]", "loc", "Oliwii Kowalczyk"),
        ("[Karolina Woźniak]", "voc", "Karolino Woźniak"),
        ("[troje dzieci]", "gen", "trojga dzieci"),
        ("[troje dzieci]", "dat", "trojgu dzieciom"),
        ("[pięcioro kurcząt]", "inst", "pięciorgiem kurcząt"),
        ("[czworo uczniów]", "loc", "czworgu uczniach"),
        ("Szedł z [dwojgiem dzieci].", "nom", "dwoje dzieci"),
        ("Pomógł [trojgu dzieciom].", "inst", "trojgiem dzieci"),
        ("[oboje rodzice]", "inst", "obojgiem rodziców"),
        ("[dwoje małych dzieci]", "dat", "dwojgu małym dzieciom"),
        ("[pięć kotów]", "inst", "pięcioma kotami"),
        ("[ochroniarze]", "gen", "ochroniarzy"),
    ],
)
def test_inflection(marked, text, case, expected):
    assert marked(text)._.inflect(case) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Stało się to [3-go maja 1791 roku].", "3-go maja 1791 roku"),
        ("Wyjadę [dwudziestego pierwszego lipca].", "dwudziesty pierwszy lipca"),
        ("Pamiętam [piątego marca 2020 roku].", "piąty marca 2020 roku"),
        ("Czekam od [zeszłego maja].", "zeszły maj"),
        ("Było to w [maju 2020 roku].", "maj 2020 roku"),
        ("Było to [1 XI 1918].", "1 XI 1918"),
        ("Przyjedzie w dniach [3-5 września].", "3-5 września"),
        ("Rozmawiam z [dyrektor Ewą Nowak].", "dyrektor Ewa Nowak"),
        ("Mieszka w [Niemczech].", "Niemcy"),
    ],
)
def test_base_forms(marked, text, expected):
    assert marked(text)._.lemma == expected


@pytest.mark.parametrize(
    ("text", "label", "expected"),
    [
        ("Czytam powieść [Jacka Kerouaca].", "persName", "Jack Kerouac"),
        ("Czytam powieść [Jacka Dukaja].", "persName", "Jacek Dukaj"),
        ("Czytam powieść [Stanisława Lema].", "persName", "Stanisław Lem"),
        ("To wiersz [Edwarda Stachury].", "persName", "Edward Stachura"),
        ("Napisał to [Mario Puzo].", "persName", "Mario Puzo"),
        ("Przegrał z [Garym Taylorem].", "persName", "Gary Taylor"),
        ("Wygrał z [Andreasem Koflerem].", "persName", "Andreas Kofler"),
        ("Pisał o tym [Feliks Tych].", "persName", "Feliks Tych"),
        ("Urodził się w [Nottingham].", "placeName", "Nottingham"),
        ("Mieszka w [Tel Awiwie].", "placeName", "Tel Awiw"),
    ],
)
def test_base_forms_of_foreign_names(marked, text, label, expected):
    assert marked(text, label)._.lemma == expected


def test_a_street_keeps_the_genitive_of_a_womans_name(marked, paper):
    assert (
        marked("Mieszka przy [ul. Marii Konopnickiej].", pipeline=paper)._.lemma == "ul. Marii Konopnickiej"
    )
