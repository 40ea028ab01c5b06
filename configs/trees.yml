# The grammar of the generated trees, for constructions of which the treebanks have few. names.yml explains the notation.
#
#   {obj<...}        a phrase that depends, as `obj`, on the head of the phrase around it
#   {xcomp.obj<...}  one that depends on that head's `xcomp`, so that arcs can cross
# A phrase's head is its one word that is in no inner phrase.

example: ["{Clause_as_subject}{stop}", "{Clause_as_subject}{stop}", "{Clause_as_object}{stop}", "{Question}{punct<?}", "{Question}{punct<?}", "{Parted}{stop}", "{Both_genders}"]
stop: ["{punct<.}"]
comma: ["{punct<,}"]
slash: ["/"]

# Clauses

person: ["{forename}", "{+brat|+sąsiad|+szef|+siostra|+mama|+klient|+lekarz|+dziecko|+córka|+kierowca|+urząd|+firma}"]
thing_or_person: ["{person}", "{noun}"]
where: ["{obl<{case<w} {+dom:loc|+biuro:loc|+szkoła:loc|+sklep:loc|+miasto:loc|+praca:loc}}", "{advmod<{jutro|dzisiaj|teraz|często|znowu|szybko|później}}"]
clause:
  - "{nsubj<{person:nom}} {pracuje|wraca|czeka|milczy|choruje|odchodzi|wyjeżdża|zostaje}{| {where}}"
  - "{nsubj<{person:nom}} {advmod:neg<nie} {pisze|odpowiada|płaci|przyjdzie|pamięta|zdąży}"
  - "{nsubj<{person:nom}} {ma|sprzedaje|kupi|dostanie|wybiera|zna} {obj<{noun:acc}}"
  - "{where} {zabraknie|brakuje|przybywa|ubywa} {iobj<{noun:gen}}"
  - "{nsubj<{noun:nom}} {drożeje|znika|rośnie|działa|istnieje|maleje}"
  - "{nsubj<{noun:nom}} {cop<jest} {advmod<{bardzo|zbyt|dość}} {blisko|daleko}"
that: ["{comma} {mark<{że|że|że|iż}} {clause}"]
whether:
  - "{comma} {mark<czy} {clause}"
  - "{comma} {advmod<{kiedy|gdzie|dlaczego|jak}} {nsubj<{person:nom}} {pracuje|wróci|mieszka|wyjeżdża}"
  - "{comma} {nsubj<kto} {wygra|zapłaci|przyjdzie|odpowiada}"
  - "{comma} {obj<{co|ile}} {nsubj<{person:nom}} {zarabia|kupi|dostanie|płaci}"
to_do: ["{comma} {mark<{żeby|aby|by}} {infinitive} {obj<{noun:acc}}", "{comma} {mark<{żeby|aby}} {advmod<{dużo|regularnie|długo}} {ćwiczyć|spać|czytać|odpoczywać}"]
infinitive: ["{kupić|sprawdzić|wybrać|zamówić|oddać|przynieść|zobaczyć|wysłać|znaleźć|zmienić|podpisać|zabrać|naprawić|opisać|zrobić|dostać}"]
whom: ["{mnie|nas|go|ją|ich|cię}", "{person:acc}"]
clause_as_subject:
  - "{cieszy|niepokoi|złości|boli|zaskakuje|smuci|denerwuje|bawi|dziwi|martwi|ucieszyło|zdziwiło|zaskoczyło|przeraża} {obj<{whom}}{csubj<{that}}"
  - "{ciekawi|zastanawia|obchodzi|interesuje|nurtuje} {obj<{whom}}{csubj<{whether}}"
  - "{okazuje|okazało|wydaje|zdarza|zdarzyło|zdaje|liczy} {expl:pv<się}{csubj<{that}}"
  - "{wydaje|zdaje|śniło|przypomniało|podoba} {iobj<{mi|nam|jej|mu}} {expl:pv<się}{csubj<{that}}"
  - "{obl:arg<{case<z} {+list:gen|+badanie:gen|+umowa:gen|+analiza:gen|+akta:gen|+sondaż:gen|+opis:gen}} {wynika|wynikało|wyniknie}{csubj<{that}}"
  - "{cop<{jest|było|będzie}} {evident}{csubj<{that}}"
  - "{evident} {cop<{jest|było}}{csubj<{that}}"
  - "{evident}{csubj<{that}}"
  - "{istotne|konieczne|ważne|wskazane|najważniejsze} {cop<{jest|było|będzie}}{csubj<{to_do}}"
  - "{advmod:neg<nie} {cop<{jest|było}} {jasne|pewne|istotne|ważne}{csubj<{whether}}"
  - "{prawdą|faktem|problemem|zaletą} {cop<{jest|było}}{csubj<{that}}"
evident: ["{jasne|pewne|prawdopodobne|zrozumiałe|dziwne|naturalne|możliwe|oczywiste|ciekawe|przykre|niewykluczone}"]
# For contrast: a verb that has a subject of its own, even an unsaid one.
clause_as_object:
  - "{nsubj<{person:nom}} {mówi|twierdzi|pisze|uważa|zapewnia|widzi}{ccomp:obj<{that}}"
  - "{mówię|widzę|uważam|rozumiem|zakładam}{ccomp:obj<{that}}"
  - "{cieszę|martwię|boję|dziwię|obawiam} {expl:pv<się}{ccomp<{that}}"
  - "{nsubj<{person:nom}} {cieszy|martwi|dziwi|złości} {expl:pv<się}{ccomp<{that}}"

# Questions, and other words that are parted from their heads

modal: ["{chcesz|możesz|musisz|wolisz|mam|mamy|chcecie|mogę|zamierzasz|planujecie|trzeba|warto|należy|można}"]
which: ["{jaką|którą|czyją}"]
question:
  - "{xcomp.obj<{co|co|kogo|ile}} {modal} {xcomp<{infinitive}{| {where}}}"
  - "{xcomp.obj<{det<{which}} {feminine:acc}} {modal} {xcomp<{infinitive}}"
  - "{xcomp.obj<{det<{jaki|który}} {rower|bilet|prezent|telefon|kurs|numer|kolor|pokój}} {modal} {xcomp<{infinitive}}"
  - "{obj.det<{which}} {wolisz|masz|bierzesz|wybierasz|polecasz|lubisz|widzisz} {obj<{feminine:acc}}"
  - "{obj.det<{jaki|który}} {masz|wolisz|macie|polecasz} {obj<{numer|plan|rozmiar|pomysł|adres|samochód}}"
  - "{obj.det:numgov<ile} {masz|macie|chcesz|bierzesz|zamawiamy} {obj<{noun:pl:gen}}"
  - "{xcomp.iobj<komu} {modal} {xcomp<{oddać|wysłać|pokazać|zanieść} {obj<{noun:acc}}}"
  - "{xcomp.obl:arg<{case<o} {czym|kim}} {modal} {xcomp<{rozmawiać|pisać|pamiętać|opowiedzieć}}"
  - "{xcomp.obl:arg<{case<z} kim} {modal} {xcomp<{porozmawiać|pracować|współpracować}}"
  - "{xcomp.advmod<{gdzie|kiedy|jak}} {modal} {xcomp<{infinitive} {obj<{noun:acc}}}"
  - "{obj<{co|kogo}} {nsubj<{person:nom}} {widzi|lubi|wybierze|zabierze|poleca}"
  - "{nsubj<kto} {ma|widział|weźmie|zna|przyniesie} {obj<{noun:acc}}"
  - "{advmod<czy} {nsubj<{person:nom}} {może|musi|chce} {xcomp<{infinitive} {obj<{noun:acc}}}"
parted:
  - "{xcomp.obj<{noun:acc}} {należy|trzeba|można|warto|proszę|musisz|możemy} {xcomp<{infinitive}{| {where}}}"
  - "{obj.amod<{piękną|nową|dobrą|dziwną|świetną|ciekawą|dużą}} {masz|macie|mamy|wybrał|kupiła} {obj<{feminine:acc}}"
  - "{obj.amod<{piękny|nowy|dobry|dziwny|świetny|ładny}} {masz|macie|mamy|kupił} {obj<{dom|pomysł|ogród|płaszcz|widok|zegarek}}"
  - "{cop<to} {feminine:nom}{acl:relcl<{comma} {xcomp.obj<którą} {modal} {xcomp<{infinitive}}}"
  - "{mam|znam|widzę} {obj<{feminine:acc}{acl:relcl<{comma} {xcomp.obj<którą} {modal} {xcomp<{infinitive}}}}"
  - "{chcę|muszę|mogę|próbuję} {xcomp.obj<{go|ją|to|je}} {xcomp<{infinitive}}"

# A word with the endings of both genders. The second ending stands for a second word, so it is a conjunct.

did: ["{przeczytał|otrzymał|podpisał|zamówił|sprawdził|wypełnił|zaakceptował|wybrał|zgubił|opłacił|zmienił}"]
or_a: ["{conj<{punct<{slash}}a}", "{conj<{punct<(}a{punct<)}}"]
i_did: ["{aux:clitic<em}{conj<{punct<{slash}}{am|am|łam}}", "{aux:clitic<em}{conj<{punct<(}am{punct<)}}"]
you_did: ["{aux:clitic<eś}{conj<{punct<{slash}}{aś|aś|łaś}}", "{aux:clitic<eś}{conj<{punct<(}aś{punct<)}}"]
both_genders:
  - "{did}{{i_did}|{you_did}} {obj<{noun:acc}}{stop}"
  - "{advmod<czy} {did}{you_did} {obj<{noun:acc}}{punct<?}"
  - "{zgodził|spotkał|skontaktował|zapoznał|rozliczył|pożegnał}{{i_did}|{you_did}} {expl:pv<się} {obl:arg<{case<z} {thing_or_person:inst}}{stop}"
  - "{zapisał|zgłosił|zalogował|przyłączył}{{i_did}|{you_did}} {expl:pv<się} {obl:arg<{case<do} {noun:gen}}{stop}"
  - "{aux:pass<został}{aux:clitic<eś}{aux:pass.conj<{punct<{slash}}aś} {zapisany|zaproszony|przypisany|przyjęty|dopuszczony}{or_a} {obl:arg<{case<do} {noun:gen}}{stop}"
  - "{aux:pass<został}{aux:clitic<em}{aux:pass.conj<{punct<{slash}}am} {poinformowany|pouczony|powiadomiony}{or_a} {obl:arg<{case<o} {noun:loc}}{stop}"
  - "{cop<{jestem|jesteś}} {zadowolony|zainteresowany|gotowy|pełnoletni|ubezpieczony}{or_a}{stop}"
  - "{nsubj<{klient|pacjent|kandydat|absolwent|uczestnik|autor}{conj<{punct<{slash}}ka}} {wypełnia|otrzyma|podpisuje|wybiera} {obj<{noun:acc}}{stop}"
  - "{zatrudnimy|przyjmiemy|zapraszamy} {obj<{kasjera|kucharza|asystenta|opiekuna|fryzjera}{conj<{punct<{slash}}kę}} {obl<{case<do} {noun:gen}}{stop}"
  - "{advmod<czy} {ma|zna|akceptuje|potwierdza} {nsubj<Pan{conj<{punct<{slash}}{Pani|i}}} {obj<{noun:acc}}{punct<?}"
