// What German, French and Spanish exports call our columns. The patterns are written without accents.
import type { ListName } from "../../../model/check-instance.js";
import { named, type Traits, type UsualName, VAGUE, WINDOW_END, WITH_UNIT } from "./name-patterns.js";

const ID = "(nr|nummer|id|code|no)";
const ORT = "(standort|werk|ort|lager|depot|filiale|niederlassung)";
const VON = "(von|ab|beginn|start|anfang)";
const BIS = "(bis|ende)";
const DE = "(de|du|del|dela|des|d)?";
const NUMERO = `((n|no|num|numero|code|codigo|id|ref)${DE})?`;
const NOMBRE = `((nb|nombre|n|no|num|numero|cantidad)${DE})?`;
const ANNAHME = "(warenannahme|annahme(zeit)?|offnungszeit(en)?|oeffnungszeit(en)?|geoffnet|geoeffnet|offen)";
const SCHICHT = "(schicht|arbeits?(zeit)?|dienst|einsatz|verfugbar)";
const LIEFERUNG = "((an)?liefer(ung|zeit|fenster|zeitfenster)?|zustellung|zeitfenster)";
const ABHOLUNG = "(abhol(ung|zeit|fenster)|beladung)";
const PALETTEN = "((euro|voll)?paletten|palettes?|palets?|pales|tarimas)";
const CRENEAU = `${DE}(creneau|fenetre|livraison|ventana|franja|entrega)`;
const PRO = "(je|pro|par|por|au)?";
const KOSTEN = "(kosten|preis|satz|cout|coste|costo)";
const IN_PALLETS: Traits = { unit: "pallets" };

export const FOREIGN_NAMES: Record<ListName, readonly UsualName[]> = {
  factories: [
    named("factory_id", [`${ORT}s?${ID}`, "standort|werk", `${NUMERO}(site|usine|sitio|planta|ubicacion|almacen)`]),
    named("factory_id", [`(kunden?|debitor)${ID}?`, `${NUMERO}(cliente?|lieu|centro)`, ORT, "nummer"], VAGUE),
    named("port_num", ["(anzahl|anz)?(lade|verlade)?(rampen|tore)(anzahl)?", `${NOMBRE}(quais|muelles|andenes)`]),
    named("longitude", ["lae?ngengrad", "geo(gr)?lae?nge", "longitud"]),
    named("latitude", ["breitengrad", "geo(gr)?breite", "latitud"]),
    named("opens", [`${ANNAHME}${VON}`, "oe?ffnet", `(heure${DE})?ouverture`, `(hora${DE})?apertura`]),
    named("closes", [`${ANNAHME}${BIS}`, "schlie(ß|ss)t", `(heure${DE})?fermeture`, `(hora${DE})?cierre`]),
    named("closed", ["pausen(zeit(en)?)?", "mittagspause", "geschlossen"]),
    named("hours", [
      "(waren)?annahme(zeit(en)?)?|oe?ffnungszeit(en)?",
      `(horaires?|heures)(${DE}ouverture)?`,
      `horarios?(${DE}apertura)?`,
    ]),
    named("open_days", ["(oe?ffnungs|annahme|wochen|arbeits)tage", `jours${DE}ouverture`, `dias${DE}apertura`]),
    named("docking_seconds", ["(andock|rust|service|stand)(zeit|dauer)"], WITH_UNIT),
  ],

  routes: [
    named("start_factory_id", [`von${ORT}?${ID}?`, `(start|abgangs)${ORT}${ID}?`, "origine|depart|origen|desde"]),
    named("end_factory_id", [`(nach|ziel)${ORT}?${ID}?`, "arrivee|destino|hasta"]),
    named("distance", ["entfernung|strecke|distanz|distancia"]),
    named("time", ["(fahrt?|reise)?(zeit|dauer)", `duree|temps(${DE}trajet)?|duracion|tiempo(${DE}viaje)?`]),
  ],

  vehicles: [
    named("car_num", [`(fahrzeug|lkw)${ID}?`, `${NUMERO}(vehicule|vehiculo|camion)`]),
    named("car_num", ["(kfz|amtl|amtliches)?kennzeichen|immatriculation|matricula"], VAGUE),
    named("car_num", ["fahrzeug(typ|art|klasse)", `(type|tipo)${DE}(vehicule|vehiculo|camion)`], VAGUE),
    named("capacity", ["(paletten)?(stell)?plae?tze", `(kapazitae?t|capacite|capacidad)${PALETTEN}?`]),
    named("capacity", [`(max)?${PALETTEN}`], VAGUE),
    named("max_weight_kg", ["(max)?(nutzlast|zuladung)", "maxgewicht|chargeutile|carga(util|maxima)"]),
    named("max_weight_kg", ["kapazitae?t|capacite|capacidad"], WITH_UNIT),
    named("start_factory_id", [`(start|heimat)${ORT}${ID}?`, "betriebshof|deposito"]),
    named("start_factory_id", [`${ORT}${ID}?`], VAGUE),
    named("end_factory_id", [`(end|ziel|ruckkehr)${ORT}${ID}?`]),
    named("shift_start", [
      `${SCHICHT}${VON}`,
      "startzeit",
      `(heure|hora)?${DE}(debut|inicio)${DE}(service|poste|turno)?`,
    ]),
    named("shift_end", [
      `${SCHICHT}${BIS}`,
      "endzeit",
      `(heure|hora)${DE}fin`,
      `(heure|hora)?${DE}fin${DE}(service|poste|turno)`,
    ]),
    named("shifts", ["schicht(en|zeit(en)?|plan)?|(arbeits|einsatz)zeit(en)?|horaires?|horarios?|turnos?"]),
    named("work_days", [
      "(arbeits|einsatz|wochen)tage",
      `jours(${DE}travail|travailles)`,
      `dias(${DE}trabajo|laborables)`,
    ]),
    named("equipment", ["ausstattung|ausrustung|equipements?|equipamiento"]),
    named("fixed_cost", ["fixkosten((je|pro)tag)?|tagessatz|coutfixe|cost[eo]fijo", `${KOSTEN}${PRO}tag`]),
    named("cost_per_km", [`${KOSTEN}${PRO}(km|kilometer)`, "(km|kilometer)(kosten|satz|preis)"]),
    named("cost_per_hour", [`${KOSTEN}${PRO}(h|std|stunde|heure|hora)`, "stundensatz|couthoraire"]),
    named("break_after_seconds", ["(lenk)?pausenach", "(max)?lenkzeit(ohne|bis|biszur)pause"], WITH_UNIT),
    named("break_seconds", ["(lenk)?pause(n?(dauer|lae?nge))?", "(lenkzeit|fahrt)unterbrechung|pausa"], WITH_UNIT),
    named("break_window", ["pausen(zeit)?fenster"]),
    named(
      "max_driving_seconds",
      [`(max|maximale)?(tages)?lenkzeit(${PRO}tag)?`, `(temps|tiempo)${DE}(conduite|conduccion)(max)?`],
      WITH_UNIT,
    ),
    named("rest_seconds", ["(tages|tae?gliche)?ruhezeit", "repos(journalier)?|descansodiario"], WITH_UNIT),
    named("nights_away", ["ue?bernachtung(en)?(erlaubt)?|decouchage|decouche|pernocta"]),
    named("speed_factor", ["geschwindigkeitsfaktor"]),
  ],

  orders: [
    named("order_id", [`((transport|kunden)?auftrag|sendung)s?${ID}?`, `${NUMERO}(commande|pedido|envio)`]),
    named("order_id", [`(lieferschein|bestell|beleg|lieferungs?)${ID}`], VAGUE),
    named(
      "q_standard",
      [`(anzahl|anz)?${PALETTEN}(anzahl)?`, `${NOMBRE}${PALETTEN}`, "(paletten)?stellplae?tze"],
      IN_PALLETS,
    ),
    named("q_standard", ["menge|quantite|cantidad"], { ...VAGUE, ...IN_PALLETS }),
    named("q_small", ["(anzahl)?halbpaletten", "demipalettes"]),
    named("q_box", ["(anzahl)?viertelpaletten"]),
    named("weight_kg", ["(brutto|gesamt)?gewicht(brutto)?", "poids(brut|total)?", "peso(bruto|total)?"]),
    named("pickup_seconds", ["(be)?lade(zeit|dauer)"], WITH_UNIT),
    named("delivery_seconds", ["(ent|ab)lade(zeit|dauer)"], WITH_UNIT),
    named("pickup_id", [
      "von",
      `(abhol|belade|lade|versand)(ort|stelle)${ID}?`,
      "origine|origen",
      `lieu${DE}(enlevement|chargement)`,
    ]),
    named("pickup_id", [`(werk|lieferwerk|absender|versender)${ID}?`, "expediteur|remitente"], VAGUE),
    named("delivery_id", ["nach|ziel|destino", `(liefer|entlade|ablade|ziel)(ort|stelle)${ID}?`, `lieu${DE}livraison`]),
    named("delivery_id", [`(waren)?empfae?nger${ID}?`, "destinataire|destinatario"], VAGUE),
    named("delivery_id", [`kunden?${ID}?`, `${NUMERO}cliente?`], VAGUE),
    named("creation_time", ["(erstellt|angelegt|erfasst)(am|um)?", "auftragseingang", `(date|fecha)${DE}crea[tc]ion`]),
    named("creation_time", ["(auftrags|bestell)datum", `(date|fecha)${DE}(commande|pedido)`], VAGUE),
    named(
      "committed_completion_time",
      [`${LIEFERUNG}${BIS}`, "spae?teste(an)?lieferung", `fin${CRENEAU}`, "livraisonavant|entregahasta"],
      WINDOW_END,
    ),
    named("committed_completion_time", ["fae?llig(am|keit)?|(liefer)?frist|echeance|(date|fecha)limite"]),
    named(
      "committed_completion_time",
      ["(wunsch|an)?liefer(termin|datum|tag)", `(date|fecha)${DE}(livraison|entrega)`],
      VAGUE,
    ),
    named("ready_time", [
      "(abhol|versand|lade)?bereit(ab|um|am)?",
      "verfugbarab",
      `${ABHOLUNG}${VON}`,
      "(pret|disponible|listo)(a|le|des|desde)?",
    ]),
    named("latest_pickup_time", [`${ABHOLUNG}${BIS}`, "spae?testeabholung"]),
    named("earliest_delivery_time", [
      `${LIEFERUNG}${VON}`,
      "frue?heste(an)?lieferung",
      `(debut|inicio)${CRENEAU}`,
      "livraisonapres|entregadesde",
    ]),
    named("pickup_windows", [
      "(abhol|(be)?lade)(zeit)?fenster",
      `creneaux?${DE}(enlevement|chargement)`,
      `(ventana|franja)${DE}recogida`,
    ]),
    named("delivery_windows", [
      "((an)?liefer|zustell|entlade)(zeit)?fenster",
      `creneaux?${DE}livraison`,
      `(ventana|franja)${DE}entrega`,
    ]),
    named("delivery_windows", ["zeitfenster|creneaux?|(ventana|franja)horaria"], VAGUE),
    named("max_ride_seconds", ["(max|maximale)(transport|beforderungs)(zeit|dauer)"], WITH_UNIT),
    named("haulier_price", [
      "(speditions?|spediteurs?|fremdvergabe|frachtfuhrer)(preis|kosten|angebot)(eur)?",
      `(prix|precio)${DE}(transporteur|affretement|transportista)`,
    ]),
    named("needs", ["anforderung(en)?", "benotigteausstattung"]),
    named("priority", ["prioritae?t|priorite|prioridad"]),
    named("may_split", ["teilbar", "teillieferung(erlaubt)?"]),
  ],
};
