# The grammar of the generated examples of names. docs/training.md describes it.
#
# A rule is a list of alternatives, of which one is drawn; repeat one to make it likelier. In an alternative:
#   {rule}        another rule, or one of the dictionary's: forename, surname, town, noun, adjective
#   {rule:gen}    the same in a grammatical case, which passes on to the rules inside it
#   {Rule}        the same with a capital letter
#   {=word}       this noun, in the case
#   {a|b|c}       one of these
#   {a|b/c|d}     one of those for a man, or of those for a woman
#   {1-31}        a number; {01-12} has leading zeros
# What a rule with the name of a label gives has that label: the outermost as a name, and the rest as its parts.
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
