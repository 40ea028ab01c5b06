# The grammar of the generated examples of names, words and sentences. docs/training.md describes it.
#
# A rule is a list of alternatives, of which one is drawn; repeat one to make it likelier. In an alternative:
#   {rule}        another rule, or a kind of word from the dictionary: forename, surname, town, noun, adjective,
#                 feminine (a noun), family (a surname, for the plural), wordlike_surname (it is also a common word),
#                 fixed_surname (it seldom inflects), animal and thing (common nouns that are often surnames too)
#   {rule:gen}    the same in a grammatical case, which passes on to the rules inside it; {rule:pl:gen} is plural
#   {Rule}        the same with a capital letter
#   {=word}       this title, in the case if it has a form for the person's gender
#   {+word}       this noun or feminine adjective, in the case
#   {a~b~c}       the word a, with the lemma b and the tag c. With no lemma it is the word itself, and with x>y it is the
#                 word with y in place of its ending x. In the tag, * stands for the case
#   {a|b|c}       one of these
#   {a|b/c|d}     one of those for a man, or of those for a woman
#   {1-31}        a number; {01-12} has leading zeros
# What a rule with the name of a label gives has that label: the outermost as a name, and the rest as its parts.
# What the rule `sentence` gives is one whole sentence. pl_senter learns from those too.
# A dot starts the name of a variant of such a rule.

example:
  - "{field}"
  - "{field}\n{field}"
  - "{field}\n{field}\n{field}"
  - "{field}, {field}"
  - "{field} {field}"
  - "{list}"
  - "{alone}"
  - "{alone}"
  - "{letter}"
  - "{about_person}"
  - "{about_person}"
  - "{about_person}"
  - "{chat}"
  - "{about_firm}"
  - "{about_firm}"
  - "{about_address}"
  - "{about_number}"
  - "{about_street}"
  - "{about_street}"
  - "{no_person}"
  - "{no_person}"
  - "{bare_surname}"
  - "{about_family}"
  - "{note}"
  - "{note}"
  - "{politics}"
  - "{shopping}"
  - "{about_brand}"
  - "{counted}"
  - "{sentence}"
  - "{sentence}"
  - "{sentence}"
  - "{odd_word}"

# People

persName:
  - "{persName_forename} {persName_surname}"
  - "{persName_forename} {persName_surname}"
  - "{persName_forename} {persName_surname}"
  - "{persName_forename} {persName_surname}"
  - "{persName_forename} {persName_surname}"
  - "{persName_forename} {persName_forename} {persName_surname}"
  - "{persName_forename.initial} {persName_surname}"
  - "{persName_forename.foreign} {persName_surname.foreign}"
persName.reversed:
  - "{persName_surname} {persName_forename}"
  - "{persName_surname} {persName_forename}"
  - "{persName_surname} {persName_forename}"
  - "{persName_surname} {persName_forename} {persName_forename}"
  - "{persName_surname} {persName_forename.initial}"
persName.surname: ["{persName_surname}"]
persName.forename: ["{persName_forename}"]
persName.foreign:
  - "{persName_forename.foreign} {persName_surname.foreign}"
  - "{persName_forename.foreign} {persName_surname.foreign}"
  - "{persName_forename.foreign}"
persName.foreign_full: ["{persName_forename.foreign} {persName_surname.foreign}", "{persName_forename} {persName_surname.foreign}"]
persName_forename: ["{forename}"]
persName_forename.initial: ["{A|B|C|D|E|G|H|I|J|K|L|Ł|M|P|R|S|T|W|Z}."]
persName_forename.foreign: ["{Syllable}{syllable}", "{Syllable}{syllable}{|n|r|l|m|s|d}", "{Syllable}{syllable}{syllable}"]
persName.new: ["{persName_forename.new}"]
persName_forename.new: ["{{{Syllable}{syllable}{n|r|l|m|s|d|}~~subst:sg:*:m1}/{{Syllable}{|{syllable}}{la|na|ra|ja|ma|da|sa}~~subst:sg:*:f}}"]
persName_surname: ["{surname}", "{surname}", "{surname}", "{surname}", "{surname}", "{surname}", "{surname}", "{surname}", "{{surname}/{surname}-{surname}}"]
persName_surname.foreign: ["{Syllable}{syllable}{foreign_ending}", "{Syllable}{foreign_ending}", "{Syllable}{syllable}{syllable}"]
syllable: ["{b|d|f|g|h|j|k|l|m|n|p|r|s|t|v|y|z|sh|ch|th|kh|br|tr|gr|st|nd|ng|rt|ll|nn|ss|}{a|a|a|e|e|i|i|o|o|u|ai|ou|ee|ia}"]
foreign_ending:
  - "{son|sen|nen|ni|lli|tti|rez|les|scu|yan|dze|shvili|mura|moto|wa|glu|nko|chuk|poulos|man|mann|berg|ton|ley|ng|ri|han|di|ra|vic|ov|ier|ez}"
anyone: ["{persName}", "{persName}", "{persName.reversed}"]
titled:
  - "{title} {persName.surname}"
  - "{title} {persName.surname}"
  - "{title} {persName.surname}"
  - "{title} {persName}"
  - "{short_title} {persName.surname}"
  - "{short_title} {persName}"
title: ["{sir}", "{sir}", "{sir}", "{Sir}", "{sir} {rank}", "{rank}", "{{=kolega}/{=koleżanka}}"]
sir: ["{{=pan}/{=pani}}"]
rank: ["{{=doktor}|{=profesor}|{=mecenas}|{=inżynier}|{=dyrektor}|{=prezes}|{=kierownik}|{=aspirant}|{=kapitan}|{=magister}|{=trener}|{=minister}|{=notariusz}|{=komisarz}}"]
short_title: ["{p.|dr|mec.|inż.|mgr|prof.|lek.|adw.|sierż.|asp.|mgr inż.|dr hab.|dyr.}"]
someone: ["{titled}", "{titled}", "{persName}", "{persName}", "{persName.forename}"]
job:
  - "{Kierownik|Dyrektor|Specjalista|Asystentka|Koordynator|Referent|Inspektor|Konsultant} {działu|ds.|do spraw} {noun:gen}"
  - "{Prezes zarządu|Właściciel|Kasjer|Magazynier|Sekretarka|Księgowa|Główny księgowy|Radca prawny|Kierowca|Handlowiec|Recepcja|Skarbnik}"
  - "{Sprzedaż|Kadry|Produkcja|Serwis|Biuro|Logistyka|Marketing|Księgowość|Administracja|Zarząd|Programista|Technik|Lekarz|Nauczyciel}"

# Places

placeName: ["{placeName_settlement}"]
placeName_settlement: ["{town}"]
geogName:
  - "{ul.|ul.|ul.|ul.|Ul.|ul|ulica|Ulica} {street}"
  - "{ul.|ul.|ul.|ul.|Ul.|ul|ulica|Ulica} {street}"
  - "{ul.|al.|Al.|aleja|Aleja|Aleje|pl.|Pl.|plac|Plac|os.|Os.|osiedle|rondo|Rondo|skwer|bulwar} {street_of}"
geogName.short: ["ul. {street}", "{ul.|al.|pl.|os.} {street_of}"]
geogName.bare: ["{street}"]
geogName.at: ["{ul.|ulicy|} {Adjective:loc}", "{ul.|ulicy|al.|alei|pl.|placu|os.|osiedlu} {street_of}"]
street: ["{Adjective:nom}", "{Adjective:nom}", "{street_of}"]
street_of:
  - "{patron:gen}"
  - "{patron:gen}"
  - "{honour} {patron:gen}"
  - "{honour} {patron:gen}"
  - "{date.anniversary}"
  - "{Noun:gen}"
  - "{Armii|Wojska|Powstańców|Bohaterów|Obrońców|Żołnierzy|Konstytucji|Dywizji} {Noun:gen}"
patron:
  - "{persName_forename} {persName_surname}"
  - "{persName_forename} {persName_surname}"
  - "{persName_surname}"
  - "{persName_surname}"
  - "{persName_forename.initial} {persName_surname}"
  - "{persName_forename} {|{persName_forename} }{I|II|III|IV|VI|XXIII}"
honour: ["{ks.|gen.|św.|kard.|bp.|prof.|dr.|marsz.|płk.|mjr.|kpt.|abp.|bł.|Gen.|Ks.|Św.}", "{generała|księdza|marszałka|kardynała|króla|hetmana|biskupa|Generała|Księcia|Prezydenta/królowej|świętej|Królowej|siostry}"]
date.anniversary: ["{1-29} {Stycznia|Lutego|Marca|Kwietnia|Maja|Czerwca|Lipca|Sierpnia|Września|Października|Listopada|Grudnia}"]
house: ["{1-99}", "{1-60}", "{1-250}", "{1-90}{a|b|c|A|B|C}", "{1-90}/{1-60}", "{1-90}{a|A|B}/{1-40}", "{1-90} {m.|lok.|m} {1-80}"]
postcode: ["{00-99}-{000-999}"]
address:
  - "{geogName} {house}"
  - "{geogName} {house}, {placeName:nom}"
  - "{geogName} {house}, {postcode} {placeName:nom}"
  - "{geogName} {house}\n{postcode} {placeName:nom}"
  - "{placeName:nom}, {geogName} {house}"
  - "{postcode} {placeName:nom}, {geogName} {house}"
  - "{geogName.bare} {house}, {placeName:nom}"
  - "{geogName.bare} {house}, {postcode} {placeName:nom}"

# Firms

orgName:
  - "{brand} {legal_form}"
  - "{brand} {legal_form}"
  - "{brand} {legal_form}"
  - "{Adjective:nom} {Noun:nom} {legal_form}"
  - "{Noun:nom} {Noun:gen} {legal_form}"
  - "{trade} {brand}"
  - "{trade} {brand} {legal_form}"
  - "{trade} „{brand}” {legal_form}"
  - "{brand} {persName_forename:nom} {persName_surname:nom}{| s.c.| sp.j.}"
  - "{persName_surname:nom} i {Wspólnicy|Syn|Partnerzy|Synowie} {legal_form}"
orgName.plain: ["{brand}", "{acronym}"]
orgName.legal: ["{brand} {legal_form}", "{brand} {legal_form}", "{Noun:nom} {legal_form}"]
orgName.acronym: ["{acronym}"]
brand:
  - "{Brand_start}{brand_end}"
  - "{Brand_start}{brand_end}"
  - "{Brand_start}-{Brand_end}"
  - "{Syllable}{syllable}{brand_end}"
  - "{Syllable}{syllable}{x|s|n|ra|via}"
  - "{Brand_start}{brand_end} {Polska|Group|Serwis|Logistics|Systems|Invest|Plus|Development}"
  - "{acronym}"
brand_start: ["{agro|auto|bio|bud|dom|eko|elektro|energo|euro|geo|hydro|info|inter|kom|mar|mebl|med|metal|mont|plast|pol|pro|rem|stal|tech|tele|trans|uni|wod}"]
brand_end: ["{bud|pol|ex|mex|tex|mar|med|tech|trans|serwis|max|mix|net|soft|gaz|met|farm|dom|plast|tel|art|land|bruk|kom|tim|via}"]
acronym: ["{capital}{capital}{capital}", "{capital}{A|E|I|O|U}{capital}", "{capital}{A|E|I|O|U}{A|O|S|K}", "{capital}{capital}{A|O|I}{capital}"]
capital: ["{B|C|D|F|G|K|L|M|N|P|P|R|S|T|W|Z}"]
trade: ["{PPHU|P.P.H.U.|PHU|F.H.U.|FHU|Hurtownia|Zakład Usługowy|Przedsiębiorstwo Handlowe|Firma Budowlana|Biuro Rachunkowe|Piekarnia|Kancelaria|Spółdzielnia|Fundacja}"]
legal_form:
  - "{sp. z o.o.|Sp. z o.o.|sp. z o. o.|Sp. z o. o.|Spółka z o.o.|spółka z o.o.|SP. Z O.O.}"
  - "{S.A.|SA|S. A.|Spółka Akcyjna|spółka akcyjna|P.S.A.|S.K.A.}"
  - "{sp.j.|sp. j.|Sp. J.|Sp. j.|Sp.J.|Spółka Jawna|spółka jawna|sp.k.|sp. k.|Sp. K.|Sp. k.|Spółka Komandytowa|sp.p.|s.c.|S.C.|Spółka Cywilna}"
  - "{Spółka z ograniczoną odpowiedzialnością|spółka z ograniczoną odpowiedzialnością|sp. z o.o. sp.k.|GmbH|Ltd.|Inc.|s.r.o.|LLC|AG}"

# Dates and times, and numbers that are neither

date: ["{01-28}.{01-12}.{year}", "{1-28}.{01-12}.{year} r.", "{year}-{01-12}-{01-28}", "{01-28}/{01-12}/{year}", "{01-28}-{01-12}-{year}", "{1-28} {month} {year}{| r.}"]
year: ["{1940-2035}"]
month: ["{stycznia|lutego|marca|kwietnia|maja|czerwca|lipca|sierpnia|września|października|listopada|grudnia}"]
time: ["{6-22}:{00|15|30|45}", "{00-23}:{00-59}", "godz. {6-22}{.|:}{00|15|30|45}"]
amount: ["{1-99}{.|,}{00-99}", "{1-24}{.|,}{00-59}", "{100-99999}{.|,}{00|00|50|99}", "{1-99} {000-999}{.|,}{00-99}", "{1800-2100}", "{1-9999}"]
digits: ["{0000-9999}", "{1900-2030}", "{100000-999999}", "{10-99} {0000-9999} {0000-9999}", "{1-99} {1900-2030}", "{1-999}/{01-12}/{A|B|FV}", "{01-31}-{01-12}-{100-999}"]
phone: ["{500-899} {000-999} {000-999}", "+48 {500-899} {000-999} {000-999}", "{12-95} {200-899} {00-23} {00-59}", "{500-899}-{000-999}-{000-999}"]
version: ["{1-20}.{0-20}", "{1-12}.{0-12}.{0-30}", "{1-24}.{00-12}"]
number_field:
  - "{Saldo|Kwota|Razem|Suma|Cena|Wartość|Do zapłaty|Netto|Brutto|Rabat|Opłata|Stawka|Limit|Zaliczka|Podatek|Kurs|Koszt}{:|:|} {amount}{|| zł| PLN| EUR}"
  - "{Waga|Masa|Długość|Pojemność|Moc|Przebieg|Ilość|Powierzchnia|Wysokość|Stan licznika}{:|} {amount}{| kg| m| l| km| szt.| mm| W}"
  - "{Kod|PIN|Hasło|Numer|Nr|Identyfikator|ID|Symbol|Indeks|Model|Nr klienta|Numer zamówienia|Nr konta|Kod dostępu|Pokój|Pozycja|Seria}{:|:|} {digits}"
  - "{Telefon|Tel.|tel.|Fax|Komórka|Kontakt}{:|} {phone}"
  - "{NIP|REGON|PESEL|KRS}{:|} {100000000-99999999999}"
  - "{Wersja|Wydanie|Punkt|Rozdział|Tabela}{:|} {version}"
  - "{Wynik|Skala|Proporcje|Set}{:|} {0-25}:{0-25}"
  - "{Wymiary|Format|Rozmiar}{:|} {600-2400} x {600-2400}"
  - "{Noun:nom}: {amount}"
about_number:
  - "{Zapłaciłem|Przelano|Zostało|Brakuje|Wyszło|Na koncie jest|To kosztuje|Rachunek wynosi} {amount}{| zł| euro}."
  - "{Mój kod to|Wpisz|Podaj numer|Hasło to|Numer przesyłki to|Wybierz} {digits}."
  - "{Zadzwoń pod|Mój telefon to|Proszę dzwonić na|Nowy numer:} {phone}."
  - "{Zainstaluj wersję|Błąd jest w wersji|Działa od wersji|Opisano to w punkcie} {version}."
  - "{Wygraliśmy|Przegrali|Do przerwy było|Skończyło się|Prowadzili już} {0-25}:{0-25}."
  - "{Spotkanie|Wizyta|Odbiór|Dostawa} {date} o {time}."
  - "{digits}"
  - "{amount}"
  - "{amount} {amount} {amount}"

# Frames

field:
  - "{person_label}: {anyone:nom}"
  - "{person_label}: {anyone:nom}"
  - "{Nazwisko|Nazwisko|nazwisko|NAZWISKO|Nazwisko rodowe|Nazwisko panieńskie matki|Z domu}{:|:|:|} {persName.surname:nom}"
  - "{Imię|Imiona|imię|IMIĘ|Imię ojca|Imię matki|Drugie imię}{:|:|:|} {persName.forename:nom}"
  - "{person_label}: {persName.surname:nom}, {persName.forename:nom}"
  - "{Adres|Adres zamieszkania|Adres do korespondencji|Siedziba|Dostawa|Miejsce|Adres wysyłki|Zamieszkały|zam.|Lokalizacja}{:|:|:|} {address}"
  - "Ulica: {geogName.bare} {house}"
  - "{Miasto|Miejscowość|Miejsce urodzenia|Poczta|Oddział|Miejsce wystawienia}: {placeName:nom}"
  - "{firm_label}: {orgName:nom}"
  - "{firm_label}: {orgName:nom}, {placeName:nom}"
  - "{firm_label}: {orgName:nom}, {address}"
  - "{Data|Data urodzenia|Termin płatności|Data sprzedaży|Ważne do|Wystawiono|Dnia}{:|:|} {date}"
  - "{Godzina|Początek|Odjazd|Czas|Wysłano}: {time}"
  - "{number_field}"
  - "{number_field}"
  - "{Stanowisko|Zawód|Dział|Funkcja}: {job}"
  - "{Noun:nom}: {noun:nom}"
  - "{Temat|Tytuł|Uwagi|Status|Opis|Towar|Usługa|Kategoria|Dotyczy}: {Noun:nom}{|| {noun:gen}}"
person_label:
  - "{Imię i nazwisko|Nazwisko i imię|Pacjent|Klient|Od|Do|DW|Autor|Odbiorca|Nadawca|Użytkownik|Konto|Właściciel|Wnioskodawca|Najemca|Opiekun|Podpis}"
  - "{Kierowca|Uczeń|Świadek|Pełnomocnik|Osoba kontaktowa|Zleceniobiorca|Ubezpieczony|Płatnik|Prowadzący|Sporządził|Zatwierdził|Lekarz|User|Name}"
  - "{Noun:nom}"
firm_label: ["{Firma|Wykonawca|Dostawca|Zamawiający|Kupujący|Wystawca|Pracodawca|Kontrahent|Odbiorca|Producent|Nazwa|Ubezpieczyciel|Zleceniodawca|Wierzyciel}"]
list:
  - "{heading}\n{persName.reversed:nom}\n{persName.reversed:nom}\n{persName.reversed:nom}"
  - "{heading}\n{persName:nom}\n{persName:nom}"
  - "{heading} {persName.reversed:nom}, {persName.reversed:nom}, {persName.reversed:nom}"
  - "{persName.reversed:nom}{;|; |, }{persName.reversed:nom}{;|; |, }{persName.reversed:nom}"
  - "{persName:nom};{persName:nom};{persName:nom}"
  - "1. {anyone:nom}\n2. {anyone:nom}"
  - "{1-40}\t{anyone:nom}\t{job}"
  - "{anyone:nom}{;|,|\t}{placeName:nom}{;|,|\t}{amount}"
  - "{anyone:nom} {-|–} {job}"
  - "{Lp.|Nr|ID}\t{Nazwisko|Imię|Osoba|Klient|Nazwa}\t{Noun:nom}\t{Noun:nom}"
  - "{Noun:nom}\n{Noun:nom}\n{Noun:nom} {noun:gen}"
heading: ["{Uczestnicy|Lista obecności|Nieobecni|Skład|Członkowie|Goście|Podpisy|Kandydaci|Zespół|Do wiadomości}:"]
alone:
  - "{anyone:nom}"
  - "{persName:nom}"
  - "{persName.forename:nom}"
  - "{persName.new:nom}"
  - "{orgName.nom}"
  - "{persName.foreign_full:nom}"
  - "{Titled:nom}"
  - "{address}"
  - "{address}"
  - "{orgName:nom}"
  - "{placeName:nom}"
  - "{Noun:nom}{|| {noun:gen}}"
  - "{job}"
letter:
  - "{Szanowny Panie/Szanowna Pani} {persName.surname:nom},"
  - "{Panie/Pani} {persName.forename:voc}, {dziękuję za wiadomość|proszę o kontakt|przesyłam umowę}."
  - "{Pozdrawiam|Z poważaniem|Z wyrazami szacunku|Dziękuję}{,|}\n{persName:nom}\n{job}"
  - "{persName:nom}\n{job}\n{orgName:nom}"
  - "{Sz. P.|Sz.P.|Do:} {persName:nom}\n{address}"
  - "{placeName:nom}, {dnia |dn. |}{date}"
  - "Ja, niżej {podpisany/podpisana} {persName:nom}, {zamieszkały/zamieszkała} w {placeName:loc}, {oświadczam|wnoszę o zwrot|wyrażam zgodę}."
about_person:
  - "{Someone:nom} {does}."
  - "{Someone:nom} {does}."
  - "{Wczoraj|Rano|Dziś|Przed chwilą|Potem|Właśnie} {przyszedł|pisał|był|zadzwonił|odszedł/przyszła|pisała|była|zadzwoniła|odeszła} {someone:nom}."
  - "{Protokół|Wniosek|Fakturę|Zamówienie|Pismo|Raport} {sporządził|przyjął|wysłał|zatwierdził/sporządziła|przyjęła|wysłała|zatwierdziła} {someone:nom}."
  - "{Klucze|Towar|Dokumenty|Dziecko} {przywiezie|weźmie|ma|przekaże|odwiezie} {someone:nom}."
  - "{Titled:nom} z {działu|biura|sekcji|serwisu} {noun:gen} {does}."
  - "{To sprawa|Nie ma dziś|Czekam na podpis|Wracam od|Mam list dla|Oto adres|Szukam} {someone:gen}."
  - "{Przekaż to|Podziękuj|Zapłacono|Proszę pomóc|Oddałam klucze} {someone:dat}."
  - "{Poproś|Widziałem|Czekamy na|Zatrudniono|Zapytaj o to} {someone:acc}."
  - "{Umowa z|Mam spotkanie z|Skontaktuj się z|Ustaliłam to z} {someone:inst}."
  - "{Mowa o|Pamiętaj o|Co wiesz o} {someone:loc}{.|?}"
  - "{persName.foreign:nom} {does}."
  - "{persName.foreign:nom}, {szef|doradca|sekretarz|trener|właściciel/szefowa|doradczyni|trenerka|właścicielka} {noun:gen}, {does}."
  - "{Nazywam się|Mówi|Tu|Z tej strony} {persName:nom}."
does:
  - "{złożył|podpisał|wycofał|odrzucił|przysłał/złożyła|podpisała|wycofała|odrzuciła|przysłała} {noun:acc}"
  - "{nie przyszedł|wyjechał|zachorował|spóźnił się|nie odpowiedział/nie przyszła|wyjechała|zachorowała|spóźniła się|nie odpowiedziała}"
  - "{jest na zwolnieniu|czeka w recepcji|prosi o telefon|ma dziś dyżur|wraca w środę|nie odbiera|pracuje zdalnie}"
chat:
  - "{hej|no|ej|słuchaj|a|ok} {persName:nom} {does}"
  - "{byłem|byłam|piszę|siedzę|jadę|rozmawiam|widzimy się} z {persName:inst} {|wczoraj|jutro|o tym|w pracy}"
  - "{napisz|zadzwoń|wyślij to|idę|wpadnij} do {persName:gen}"
  - "{to|auto|klucze|kasę} {ma|weźmie|przyniesie|załatwi} {persName:nom}"
  - "{daj znać|powiedz|oddaj to} {persName:dat}"
  - "{jestem|mieszkam|będę} w {placeName:loc} {na|przy} {geogName.at} {house}"
  - "{kup|weź|przynieś|zamów} {noun:acc} i {noun:acc}"
about_firm:
  - "{Umowę podpisała|Usługę wykonała|Przetarg wygrała|Wierzycielem jest|Administratorem danych jest|Zamówienie złożyła} {firma |spółka ||}{orgName:nom}{ z siedzibą w {placeName:loc}| z {placeName:gen}|}."
  - "{orgName:nom} {z siedzibą w {placeName:loc} |z {placeName:gen} ||}{ogłasza nabór|informuje o zmianie cen|nie zapłaciła w terminie|zwana dalej Wykonawcą}."
  - "{Pracuję w|Kupiono to w|Pozew przeciwko|Przelew dla|Faktura od|Umowa z|Zarząd|Udziały w} {|firmie |spółki ||}{orgName.legal:nom}"
  - "{Skarga do|Decyzja|Wyrok|Według|Kontrola|Pismo z|Stanowisko} {orgName.acronym} {jest w aktach|z {date}|nic nie zmienia|}."
  - "{Firma|Spółka|Sieć|Sklep} {orgName.plain} {otwiera oddział|podnosi ceny|szuka ludzi}."
about_address:
  - "{Mieszkam|Biuro mieści się|Sklep jest|Spotkajmy się|Lokal znajduje się} {przy|na} {geogName.at} {house}{| w {placeName:loc}}."
  - "{Proszę wysłać na adres|Zapraszamy:|Nowy adres to|Odbiór osobisty:} {address}."
  - "{persName:nom}, zam. {address}, {does}."
  - "{orgName:nom}, {geogName.short} {house}, {postcode} {placeName:nom}"

# Streets and squares that are named for a person

way: ["{+ulica}", "{+ulica}", "{+aleja}", "{+plac}", "{+rondo}", "{+bulwar}", "{+most}", "{+park}", "{+skwer}", "{+osiedle}", "{+wybrzeże}", "{+pasaż}"]
geogName.way: ["{way} {patron:gen}", "{way} {patron:gen}", "{way} {honour} {patron:gen}", "{Way} {patron:gen}", "{+ulica} {Adjective}"]
geogName.patron: ["{patron:gen}", "{persName_surname:gen}", "{persName_surname:gen}"]
about_street:
  - "{Szliśmy|Pojechał|Wracam|Autobus kursuje|Marsz przejdzie|Codziennie chodzę|Objazd prowadzi} {geogName.way:inst}{| do centrum| w kierunku rynku| aż do końca}."
  - "{Wypadek był na|Czekam przy|Stoimy na|Festyn odbędzie się na|Dzieci biegają po|Powstanie hotel przy} {geogName.way:loc}."
  - "{Dojdziesz do|Trwa remont|Mieszkają obok|Zjedź z|To niedaleko} {geogName.way:gen}."
  - "{Zamknięto|Wjedź na|Minęliśmy|Miasto odnowi|Okna wychodzą na} {geogName.way:acc}."
  - "{GeogName.way:nom} {tonie w korkach|czeka na remont|leży w centrum|ma nowe latarnie}."
  - "{Na|Przy} {geogName.patron} {stoi tramwaj|pękła rura|jest korek|budują blok|zamknęli aptekę|nie ma gdzie stanąć|kładą asfalt}."
  - "{Mieszkam|Wysiądź|Wynajmuje pokój|Mamy biuro|Jest bankomat|Stanąłem|Pracuję w szkole|Był pożar kamienicy} {na|przy} {geogName.patron}{|| {house}| obok poczty| w centrum}."
  - "{Skręć w|Jedź dalej|To róg {geogName.patron} i|Od strony} {geogName.patron}{ i potem prosto|, koło kościoła}."
  - "{Byłem na koncercie|Czekam na list|Głosuję na syna|Stałam przy biurku|Czytam wiersze} {persName.surname:gen}."

# Words that are both surnames and common nouns

no_person:
  - "{Animal:nom} {animal_does}."
  - "{Animal:nom} {animal_moves}{|| {nagle|cicho|rano|wieczorem|zimą|ostrożnie|znowu}} {whither}."
  - "{Animal:nom} {animal_moves} {whither}{|, a potem zniknął| i zaczął jeść}."
  - "{Thing:nom} {thing_does}."
animal_does:
  - "{wyszedł|wybiegł|wyskoczył|wyleciał|wyjrzał|wypełzł} z {lasu|nory|krzaków|gniazda|trawy|zarośli|klatki}"
  - "{skrył się|zniknął|żerował|przysiadł|zaszył się|spał|krążył} {w trzcinach|na gałęzi|pod płotem|nad łąką|na dachu|w sadzie|przy stodole}"
  - "{żywi się owadami|poluje o zmierzchu|składa jaja wiosną|jest pod ochroną|żyje w stadzie|zimuje w Afryce|ma gęste futro|to gatunek pospolity}"
  - "{porwał kurę|obgryzł korę|dziobał ziarno|zerwał się do lotu|przebiegł drogę|zbliżył się do wsi|zostawił ślady na śniegu|uwił gniazdo}"
animal_moves:
  - "{pobiegł|podbiegł|przyszedł|zszedł|wszedł|doszedł|odszedł|podkradł się|wdrapał się|wskoczył|umknął|czmychnął|zawrócił|ruszył|wpadł|wlazł|wracał}"
  - "{przyleciał|odleciał|sfrunął|wleciał|podfrunął|zleciał|podpłynął|wpełzł|pognał|zajrzał|podchodzi|ucieka|przylatuje|wchodzi|zagląda|zmyka|skacze}"
  - "{siadł|przycupnął|stanął|położył się|wylądował|czaił się|węszył|ćwierkał|zawył|skubał trawę|siedzi|gnieździ się|żeruje|śpiewa|pasie się|grzebie}"
whither: ["{do|z|obok|koło|blisko} {spot:gen}", "{na|pod|za|w|przez} {spot:acc}", "{na|w|przy|po} {spot:loc}", "{pod|za|nad} {spot:inst}"]
spot: ["{+las|+pole|+łąka|+obora|+płot|+drzewo|+gałąź|+staw|+droga|+ogród|+dach|+karmnik|+podwórko|+brzeg|+trawa|+komin|+okno|+chata}", "{noun}"]
thing_does:
  - "{leży na stole|stoi w kącie|rośnie przy drodze|kosztuje coraz więcej|wymaga naprawy|służy do pracy w polu|waży dwa kilo|pachnie ładnie}"
  - "{niszczy uprawy|występuje w całym kraju|nadaje się do jedzenia|utrzyma się do rana|jest w piwnicy|szybko się psuje|ma wiele zastosowań}"
persName.wordlike: ["{persName_surname.wordlike}", "{persName_surname.wordlike}", "{persName_surname}", "{persName_surname.fixed}"]
persName_surname.wordlike: ["{wordlike_surname}"]
persName_surname.fixed: ["{fixed_surname}", "{{{Syllable}{syllable}{ru|scu|nu|du|teu|nai|lai|zai}~~subst:sg:*:m1}/{{Syllable}{syllable}{ru|scu|nu|r|n}~~subst:sg:*:f}}"]
persName.fixed: ["{persName_surname.fixed}", "{persName_forename} {persName_surname.fixed}"]
bare_surname:
  - "{persName.wordlike:nom} {says}, że {nic nie wie|to pomyłka|umowa wygasła|nie ma czasu|sprawa jest zamknięta}."
  - "{persName.wordlike:nom} {does}."
  - "{persName.wordlike:nom} {nie przyznaje się do winy|kandyduje do rady|kieruje spółką od roku|wnosi o oddalenie pozwu|studiuje prawo|gra w obronie}."
  - "{persName.wordlike:gen} {nie było na rozprawie|przesłuchano rano|nikt o to nie pytał}."
  - "{Słowa|Wniosek|Pytanie do|Poprawka|Nie popieram} {{=poseł:gen} |{=minister:gen} |{sir:gen} |}{persName.fixed:gen}."
  - "{Dziękuję|Odpowiem|Udzielam głosu|Nie wierzę} {{=poseł:dat} |{sir:dat} |}{persName.fixed:dat}."
  - "{Zgadzam się z|Spór z|Wywiad z} {{=poseł:inst} |{sir:inst} |}{persName.fixed:inst}."
  - "{{=Poseł:nom}|{Sir:nom}} {persName.fixed:nom} {does}."
says: ["{twierdzi|uważa|zapewnia|podkreśla}", "{zeznał|dodał|przyznał|wyjaśnił|napisał/zeznała|dodała|przyznała|wyjaśniła|napisała}"]

# Families

persName.family: ["{persName_surname.family}"]
persName_surname.family: ["{family}"]
about_family:
  - "{persName.family:pl:nom} {wyjechali na wakacje|kupili mieszkanie|mają troje dzieci|zaprosili nas na ślub|prowadzą sklep}."
  - "{Obok mieszkają|Przyjechali też|Tę ziemię mieli|Państwo} {persName.family:pl:nom}."
  - "{Byliśmy u|To pies|Dostałam list od|Rodzina|Ogród państwa|Jedziemy do} {persName.family:pl:gen}."
  - "{Pomagamy|Oddaj drabinę|Pole należało się|Spalił się dom} {persName.family:pl:dat}."
  - "{Znasz|Spotkałem|Zaprosimy|Czekamy na} {persName.family:pl:acc}{.|?}"
  - "{Przyjaźnimy się z|Graniczymy z|Kłócą się z|Święta spędzę z} {persName.family:pl:inst}."
  - "{Słuch zaginął o|Mieszkanie po|Spadek po|Dużo mówią o|Warsztat po} {persName.family:pl:loc}{| jest na sprzedaż}."
  - "{Noun:nom} po {persName.family:pl:loc} {thing_does}."
  - "{Myślę|Rozmawiali|Opowiadał|Nie zapomnij} o {persName.family:pl:loc}{| z parteru| zza płotu}."

# Days and hours, written short

date.short:
  - "{1-28} {I|II|III|IV|V|VI|VII|VIII|IX|X|XI|XII}{|| {year}}"
  - "{{1-28}|{01-28}}.{01-12}"
  - "{{1-28}|{01-28}}.{01-12}"
  - "{1-28}{go|-go|.} {month}"
  - "{1-28} {sty|lut|mar|kwi|cze|lip|sie|wrz|paź|lis|gru}{| {year}}"
time.short: ["{1-23}{tej|-tej}", "{1-23}{tej|-tej|ej}", "{6-22}", "{6-22}{.|:}{00|15|30|45}", "wpół do {hour}", "{hour}"]
time.clock: ["{6-22}:{00|15|30|45}"]
hour: ["{pierwszej|drugiej|trzeciej|czwartej|piątej|szóstej|siódmej|dziewiątej|dziesiątej|jedenastej|dwunastej}"]
errand: ["{dentysta|imieniny cioci|zebranie|przegląd auta|egzamin|wyjazd|szczepienie|wesele|rata kredytu|trening|wywiadówka|koniec urlopu}"]
note:
  - "{errand} {date.short}"
  - "{date.short} {|- }{errand}"
  - "{errand} {date.short} o {time.short}"
  - "{errand} {jutro|dziś|w środę|pt} {time.clock}"
  - "{Przyjadę|Zapłacę|Wyniki będą|Zaczynamy|Paczkę nadano|Mam wolne do|Zapisy trwają od} {date.short}{.|}"
  - "{Zadzwonię|Wrócę|Kończę pracę|Przyjdź|Zamykają|Będziemy gotowi|Obiad} {o|po|przed|koło|około} {time.short}{.|}"
  - "{mleko|bilet|chleb|parking|kawa|benzyna} {1-19}.{13-99}{ zł|}"

# States, parties and shops

placeName.country: ["{placeName_country}"]
placeName_country: ["{+Rosja|+Ukraina|+Białoruś|+Francja|+Polska|+Litwa|+Turcja|+Szwecja|+Hiszpania|+Słowacja|+Izrael|+Iran|+Japonia|+Kanada|+Gruzja}"]
orgName.party:
  - "{+Nowy|+Wolny|+Wspólny|+Pierwszy|+Drugi|+Czwarty|+Silny|+Zielony|+Suwerenny|+Dobry} {Feminine}"
  - "{+Nowy|+Wolny|+Wspólny|+Silny|+Suwerenny|+Solidarny} {+Polska}"
  - "{+Polska|+Europa|+Przyszłość|+Ruch|+Inicjatywa} {{2020-2100}|Plus|Razem|Jutra|XXI}"
  - "{+Koalicja|+Partia|+Unia|+Platforma|+Liga|+Konfederacja} {Adjective}"
  - "{+Ruch|+Partia|+Porozumienie|+Sojusz} {Noun:gen}"
politics:
  - "{placeName.country:nom} {grozi sąsiadom|łamie prawo międzynarodowe|prowadzi wojnę|nie przestrzega umów|zbroi się|odpowiada za ten atak|sprzedaje nam gaz}."
  - "{Wysoka Izbo, |Panie Marszałku, |Wiemy, że |To }{placeName.country:nom} {jest agresorem|chce nas podzielić|potrzebuje pomocy|blokuje rozmowy}."
  - "{Sankcje wobec|Agresja|Nie boimy się|Uzależnienie od|Wsparcie dla|Polityka} {placeName.country:gen}{| to fakt| trwa}."
  - "{Rozmowy z|Wojna z|Handel z|Granica z} {placeName.country:inst}{| nie ma sensu}."
  - "{W imieniu klubu|Posłowie|Program|Lider|Wyborcy|Kandydatka|Poparcie dla} {orgName.party:gen}{| to za mało| rośnie}."
  - "{Klub Parlamentarny |Klub |Koło |||}{orgName.party:nom} {poprze ten projekt|jest przeciw|składa poprawkę|wchodzi do rządu|traci w sondażach}."
  - "{Głosowałem na|Popieram|Pytam} {orgName.party:acc}."
  - "{Koalicja z|Startujemy razem z|Umowa z} {orgName.party:inst}."
  - "{Działa w|Jestem w|Rozłam w} {orgName.party:loc}."
orgName.shop: ["{Feminine}", "{Feminine}", "{Noun}", "{Animal}"]
shopping:
  - "{Robię zakupy|Kupiłam to|Masło jest tańsze|Pracuje na kasie|Jest promocja|Stoję w kolejce|Ceny wzrosły} w {orgName.shop:loc}."
  - "{Skocz po bułki do|To gazetka|Mam paragon z|Kasjerka z|Klienci|Aplikacja sieci} {orgName.shop:gen}."
  - "{Sieć|Dyskont|Market|Drogeria} {orgName.shop:nom} {obniża ceny|otwiera nowe sklepy|wycofuje partię sera|szuka kasjerów}."

# Brands that inflect, and acronyms

x_stem: ["{Syllable}{syllable}{|fli|bo|fo|me|te|li|ma}", "{Brand_start}{e|ime|te|ma|fi}"]
brand_stem: ["{Syllable}{syllable}{book|gram|tok|zon|chat|mart|soft|net|hub|pad}", "{Brand_start}{Point|Drive|Chat|Net|Soft|Mart}"]
t_stem: ["{Syllable}{syllable}{cha|mar|sof|ne}", "{Brand_start}{Poin|Cha|Ne|Sof|Mar}"]
orgName.nom: ["{{brand_stem}~~subst:sg:nom:m3}", "{{x_stem}x~~subst:sg:nom:m3}"]
orgName.gen: ["{{x_stem}xa~a>~subst:sg:gen:m3}", "{{x_stem}ksa~ksa>x~subst:sg:gen:m3}", "{{x_stem}ksu~ksu>x~subst:sg:gen:m3}", "{{brand_stem}a~a>~subst:sg:gen:m3}"]
orgName.loc: ["{{x_stem}ksie~ksie>x~subst:sg:loc:m3}", "{{x_stem}xie~ie>~subst:sg:loc:m3}", "{{t_stem}cie~cie>t~subst:sg:loc:m3}"]
orgName.inst: ["{{x_stem}xem~em>~subst:sg:inst:m3}", "{{x_stem}ksem~ksem>x~subst:sg:inst:m3}", "{{brand_stem}em~em>~subst:sg:inst:m3}"]
orgName.letters: ["{{acronym}~~}"]
about_brand:
  - "{Nie używam|Korzystamy z|Odszedł z|Szef|Napisz do|Kurs akcji|Mam dość} {orgName.gen}{| od roku}."
  - "{orgName.gen} {nie polecam|nikt tu nie zna|już nie mamy|nie stać na to}."
  - "{orgName.nom} {nie działa|zmienia regulamin|podrożał|ma nową wersję}."
  - "{Mam konto na|Pracuje w|Znalazłam to w|Czytałem o|Zrobisz to w} {orgName.loc}."
  - "{Mam kłopot z|Umowa z|Konkurujemy z|Połącz konto z} {orgName.inst}."
  - "{Zamówiłem to w|Paczka przyjdzie przez|Mam kartę|Ogłoszenie wisi na|Zapłacisz w aplikacji} {orgName.letters}."
odd_word:
  - "{Litera|Głoska|Zmienna|Klawisz|Wariant|Oś|Współczynnik} {letter_alone} {jest tu zbędna|ma inną wartość|nie działa|oznacza co innego}."
  - "{Wpisz|Naciśnij|Oblicz|Zamień to na|Dopisz na końcu} {{a_letter}~~subst:sg:acc:n}{.|, a potem zapisz wynik.}"
  - "{Niech|Jeśli|Gdy} {letter_alone} = {0-99}, {wynik jest dodatni|kończymy obliczenia}."
  - "{Pomyśl|Zastanawiam się|Rozważamy|Pytał}, czy {by~by~qub} {nie zostać dłużej|tego nie sprzedać|nie zmienić pracy|się nie przenieść}."
  - "{Wynik|Film|Obiad|Dojazd} był {{nienajgorszy|nienajtańszy|nienajdłuższy|nienajnowszy}~~adj:sg:nom:m3:sup}."
  - "{Jest|Został rodowitym|Czuję się} {placeName.dweller:inst}."
  - "{Każdy|Pewien|Młody} {placeName.dweller:nom} {to wie|wygrał konkurs}."
  - "{kurtka|zajęcia|wersja|kosmetyki|dieta|strefa} {{retro|bio|fit|wege|premium|mini|online|keto|light|unisex}~~}{| dla każdego| w dobrej cenie}"
placeName.dweller: ["{placeName_settlement.dweller}"]
placeName_settlement.dweller: ["{+Warszawiak|+Krakowianin|+Gdańszczanin|+Poznaniak|+Wrocławianin|+Lublinianin|+Torunianin}"]
a_letter: ["{b|c|d|f|g|h|j|k|l|m|n|p|r|s|t|x|y}"]
letter_alone: ["{{a_letter}~~subst:sg:nom:n}"]

# Units and other nouns after a number

unit: ["{+mila|+stopa|+tona|+uncja|+beczka|+para|+porcja|+rolka|+paczka|+doba|+rata|+łyżka|+kostka|+sztuka|+metr|+cal|+jard|+węzeł|+karat|+worek|+piętro|+pudło}", "{noun}"]
few: ["{2-4}", "{2-4}", "{2-9}{2-4}"]
many: ["{5-21}", "{2-9}{5-9}", "{1-9}00"]
counted:
  - "{few} {unit:pl:nom}{|| {noun:gen}}"
  - "{few} {unit:pl:nom} i {few} {unit:pl:nom}"
  - "{many} {unit:pl:gen}{|| {noun:gen}}"
  - "{To są|Zostały nam|Potrzebne będą|W zestawie są} {few} {unit:pl:nom}."
  - "{Zamówiono|Dodaj|Całość ma|Odległość wynosi|Przejechał|Zużywamy} {{few} {unit:pl:acc}|{many} {unit:pl:gen}}{|| na dobę| dziennie}."

# Abbreviations, whose meaning the neighbours settle, and after which no sentence ends

sentence:
  - "{Kazanie wygłosi|Rekolekcje prowadzi|Parafią kieruje|Gościem będzie} {{o~ojciec~brev:pun}/{s~siostra~brev:pun}}. {persName:nom}."
  - "{Spotkanie z|Wywiad z|Modlitwa z} {{o~ojciec~brev:pun}/{s~siostra~brev:pun}}. {persName.forename:inst} {jest jutro|już trwa}."
  - "{Gratulujemy|Przekazano to|Nagrodę wręczono} {{p~pan~brev:pun}/{p~pani~brev:pun}}. {persName:dat}."
  - "{Pismo od|Na wniosek|W zastępstwie} {{p~pan~brev:pun}/{p~pani~brev:pun}}. {persName:gen}."
  - "{persName:nom}, {{s~syn~brev:pun}/{c~córka~brev:pun}}. {persName.father} i {persName.mother}, {does}."
  - "{Z zeznań|Według|Sąd pominął wersję|Przesłuchanie} {św~świadek~brev:pun}. {persName.surname:gen} {nic nie wynika|było inaczej|w całości}."
  - "{Ćwiczenia dla|Kolokwium|Plan zajęć|Studenci z} {gr~grupa~brev:pun}. {1-12} {w sali obok|bez zmian|od jutra}."
  - "{Wlej|Bak ma|Kupiono|Zużyto} {2-90} {l~litr~brev:npun}{|.} {wody|oleju|mleka|benzyny|farby}."
  - "{{Pacjent|Chory|Mężczyzna|Kierowca}/{Pacjentka|Chora|Kobieta|Piesza}} {l~rok~brev:pun}. {18-95} {does}."
  - "{Zob.|Por.|Cytat ze|Tabela na} {s~strona~brev:pun}. {1-400} {w tym tomie|i dalej}."
  - "{Uchwała|Faktura|Wezwanie|Umowa|Protokół} z {dn~dzień~brev:pun}. {{date}|{date.dotless}} {jest w załączniku|nie obowiązuje|czeka na podpis}."
  - "{W|Od|Do} {dn~dzień~brev:pun}. {date} {biuro nie pracuje|trwa nabór}."
  - "{Szkoła stoi|Wynajmę lokal|Przystanek jest|Parking powstanie|Spotkamy się} przy {geogName.ranked}{| {house}}{| w {placeName:loc}}."
  - "{persName:nom}, {zam~zamieszkały~brev:pun}. {geogName.short} {1-90} {m~mieszkanie~brev:pun}. {1-80}, {does}."
  - "{persName:nom}, {l~rok~brev:pun}. {18-95}, {zam~zamieszkały~brev:pun}. {placeName:nom}, {geogName.short} {house}."
  - "{Raport podpisał/Raport podpisała} {st.|mł.|nadkom.|podinsp.|ppor.|kmdr|dr n.|mgr farm.|z-ca dyr.} {|chor. |sierż. |kpt. |insp. }{persName:nom}."
  - "{Kontakt|Sprawę prowadzi|Zapisy przyjmuje|Klucz ma|Opiekę sprawuje} {{p~pan~brev:pun}/{p~pani~brev:pun}}. {{persName:nom}|{persName.forename:nom}}."
  - "{Rozmowa z|Ustalono z|Lekcja z} {{p~pan~brev:pun}/{p~pani~brev:pun}}. {{persName:inst}|{persName.surname:inst}}."
  - "{Biuro jest na|Mieszkanie leży na|Gabinet mieści się na|Wjedź na} {{1-12}|I|II|III|IV} {p~piętro~brev:pun}.{| bez windy.| w oficynie.}"
  - "{Kościół|Parafia|Kaplica|Figura|Szpital|Wspomnienie|Relikwie} {św~święty~brev:pun}. {persName.forename:gen} {jest w remoncie|stoi przy rynku|przyciąga wiernych}."
  - "{Wezwano|Pouczono|Sąd przesłuchał|Obrońca pyta|Nie ukarano} {św~świadek~brev:pun}. {{persName:acc}|{persName.surname:acc}}."
  - "{Nie dano wiary relacji|Zaprzeczono słowom|Przeczy to relacji|Potwierdza to zeznanie} {św~świadek~brev:pun}. {{persName:gen}|{persName.surname:gen}}."
  - "{Bilet kosztuje|Dopłata wynosi|Zostało|Cena spadła o} {|{1-99} zł }{1-99} {gr~grosz~brev:npun}{.| za sztukę.}"
  - "{Noun:nom} {dla|w|z|} {gr~grupa~brev:pun}. {{1-12}|A|B|C|II|III} {odbywa się rano|jest w planie|trwa godzinę}."
  - "{Dolej|Potrzeba|Wyciekło|Beczka zawiera|Silnik spala} {2-90} {l~litr~brev:npun}{|.} {noun:gen}."
  - "{Noun:nom} {noun:gen} {z|w|od|według|pod|przy} {numbered}. {{1-99}|{1-99}|{100-9999}|{1-99}/{10-99}} {thing_does}."
  - "{Noun:nom} z {dn~dzień~brev:pun}. {date} {thing_does}."
  - "{Dotyczy to {noun:gen}|Proszę sprawdzić {noun:acc}|Wydano {noun:acc}} z {dn~dzień~brev:pun}. {date.dotless}."
  - "{Zamówiono {1-99} szt|Stało się to w {year} r|Potrwa to {2-59} min|Kosztuje to {2-99} tys|Było to w {XV|XVII|XIX|XX} w|Są tam {noun:pl:nom}, {noun:pl:nom} itd}."
  - "{2-99} {osób|uczniów|firm|rodzin|gmin} {czeka na decyzję|nie dostało odpowiedzi|zgłosiło się do konkursu}."
  - "{Someone:nom} {does}."
numbered: ["{dn|dz|l|nr ew|nr rej|poz|zał|tab|rozdz|gr|kl|sem|bud|pok|wyd|wers|rozm|kat|zam|fakt|zlec|sygn|ident|egz|wew|ark|ser|mod}"]
date.dotless: ["{01-28}.{01-12}.{year}", "{1-28} {month}", "{1-28} {month} {year}"]
persName.father: ["{persName_forename.father}"]
persName.mother: ["{persName_forename.mother}"]
persName_forename.father: ["{+Jan:gen|+Piotr:gen|+Stanisław:gen|+Tadeusz:gen|+Andrzej:gen|+Marek:gen|+Kazimierz:gen}"]
persName_forename.mother: ["{+Anna:gen|+Zofia:gen|+Helena:gen|+Ewa:gen|+Teresa:gen|+Halina:gen|+Krystyna:gen}"]
geogName.ranked: ["{ul.|al.|pl.|os.} {Gen.|Kard.|Ks.|Płk.|Prof.|Hetm.|Prez.|Kpt.|Marsz.|Bp.|Mjr.|Kmdr.|Król.|Por.|Św.|Abp.|Boh.|Powst.} {patron:gen}"]
