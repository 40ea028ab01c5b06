"""The commonest Polish forenames, each with its familiar forms."""

_MEN = """Adam Adaś, Adrian, Albert, Aleksander Olek, Andrzej Jędrek Andrzejek, Antoni Antek Antoś,
Arkadiusz Arek, Artur Arturek, Bartłomiej, Bartosz Bartek Bartuś, Błażej, Bogdan, Bogusław Boguś, Bolesław
Bolek, Borys, Bronisław Bronek, Cezary Czarek, Czesław Czesiek, Damian, Daniel, Dariusz Darek, Dawid,
Dominik, Edward Edek Edzio, Emil, Eryk, Eugeniusz Gienek, Feliks Felek, Filip Filipek, Franciszek Franek
Franio, Fryderyk, Gabriel Gabryś, Grzegorz Grzesiek Grześ, Gustaw Gucio, Henryk Heniek Henio, Hubert, Ignacy
Ignaś, Igor, Ireneusz Irek, Jacek Jacuś, Jakub Kuba Kubuś, Jan Janek Jaś Jasiek Jasio, Janusz, Jarosław
Jarek, Jerzy Jurek, Józef Józek Józio, Julian Julek, Kacper Kacperek, Kamil, Karol, Kazimierz Kazik Kazio,
Konrad, Krystian, Krzysztof Krzysiek Krzyś Krzysio, Lech, Leon Leoś, Leszek, Łukasz Łukaszek, Maciej Maciek
Maciuś, Maksymilian Maks, Marcel, Marcin Marcinek, Marek Mareczek, Marian, Mariusz, Mateusz Mateuszek,
Michał Michałek Michaś, Mieczysław Mietek, Mikołaj Mikołajek, Miłosz, Mirosław Mirek, Nikodem, Norbert,
Olaf, Oliwier, Oskar, Patryk, Paweł Pawełek, Piotr Piotrek Piotruś, Przemysław Przemek, Radosław Radek,
Rafał Rafałek, Remigiusz, Robert, Roman Romek, Ryszard Rysiek Rysio, Sebastian Seba, Sławomir Sławek,
Stanisław Staszek Staś Stasiek Stasio, Stefan Stefek, Sylwester, Szymon Szymek, Tadeusz Tadek Tadzio, Tomasz
Tomek Tomuś, Tymoteusz Tymek, Waldemar Waldek, Wiesław Wiesiek, Wiktor, Witold Witek, Władysław Władek,
Włodzimierz Włodek, Wojciech Wojtek Wojtuś, Zbigniew Zbyszek, Zdzisław Zdzisiek, Zenon Zenek, Zygmunt"""
_WOMEN = """Ada, Adrianna, Agata Agatka, Agnieszka Aga, Aldona, Aleksandra Ola Oleńka, Alicja Ala, Alina
Alinka, Amelia Amelka, Aneta Anetka, Angelika, Aniela Anielka, Anita, Anna Ania Anka, Antonina Tosia,
Barbara Basia Baśka, Beata Beatka, Blanka, Bogumiła, Bożena Bożenka, Cecylia, Celina, Dagmara, Danuta
Danusia Danka, Daria, Diana, Dominika, Dorota Dorotka, Edyta Edytka, Eliza, Elżbieta Ela Elka, Emilia
Emilka, Ewa Ewka Ewunia, Ewelina Ewelinka, Gabriela Gabrysia, Genowefa Gienia, Grażyna Grażynka, Halina
Halinka, Hanna Hania Hanka, Helena Hela Helenka, Ilona Ilonka, Irena Irka Irenka, Iwona Iwonka, Izabela Iza,
Jadwiga Jadzia, Janina Janka, Joanna Asia Joasia Aśka, Jolanta Jola, Julia Julka, Justyna Justynka, Kamila,
Karina, Karolina Karolinka, Katarzyna Kasia Kaśka, Kinga, Klara, Klaudia, Kornelia, Krystyna Krysia, Laura,
Lena Lenka, Lidia Lidka, Liliana, Lucyna, Łucja, Magdalena Magda Madzia, Maja Majka, Małgorzata Gosia
Małgosia Gośka, Maria Marysia, Marianna, Mariola, Marlena, Marta, Martyna Martynka, Marzena Marzenka,
Michalina, Milena, Monika, Nadia, Natalia Natalka, Nikola, Nina, Olga, Oliwia Oliwka, Patrycja, Paulina
Paulinka, Regina, Renata Renia, Roksana, Sabina, Sandra, Sara, Stefania Stefcia, Sylwia, Teresa Tereska
Terenia, Urszula Ula, Wanda Wandzia, Weronika, Wiktoria Wika, Wioletta Wiola, Zofia Zosia Zośka, Zuzanna
Zuzia Zuza, Żaneta"""

#: For `m` and `f`: the familiar forms of each forename.
USUAL = {
    gender: {name: tuple(familiar) for name, *familiar in map(str.split, names.split(","))}
    for gender, names in (("m", _MEN), ("f", _WOMEN))
}
#: Each of those forenames and familiar forms, with its forename.
OFFICIAL = {
    each: name for names in USUAL.values() for name, familiar in names.items() for each in (name, *familiar)
}
