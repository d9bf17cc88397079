// Black on white, with no background that matters, as a sheet is printed and copied.
export const STYLE = `
@page { margin: 12mm; }
:root { color-scheme: light; font: 10pt/1.35 system-ui, sans-serif; font-variant-numeric: tabular-nums; color: black; }
body { margin: 0; overflow-wrap: anywhere; }
h1, h2, h3, p, ol, ul { margin: 0; }
h1, h2 { font-size: 16pt; }
h2 span { font-weight: normal; margin-left: 6pt; }
header { display: flex; justify-content: space-between; align-items: baseline; gap: 12pt; break-inside: avoid; break-after: avoid; }
.date { max-width: 45%; text-align: right; flex: none; }
.date b { font-size: 13pt; }
.date small { display: block; }
.details, .remarks { font-size: 9pt; font-weight: normal; }
.details bdi, td > small { display: inline-block; }
header + .details { break-after: avoid; }
.remarks { margin-top: 1pt; padding-left: 4pt; border-left: 2pt solid black; font-weight: 600; }
aside { margin: 6pt 0; padding: 5pt 7pt; border: 2pt solid black; }
aside h3, .door h3 { font-size: 11pt; letter-spacing: 0; }
aside ul { padding-left: 14pt; }
.no-news { margin: 6pt 0; padding: 3pt 7pt; border: 0.75pt dashed black; }
mark { padding: 0 2pt; border: 1.25pt solid black; background: none; color: inherit; font-size: 8pt; font-weight: bold; }
.id { margin-right: 6pt; }
.note { display: inline-block; }
h3 small { margin-left: 6pt; }
.door { margin-top: 6pt; }
.door thead tr:first-child th { padding-bottom: 0; border: none; }
.door td p { display: grid; grid-template-columns: 4.8em 1fr; align-items: baseline; }
.door td small { display: inline-block; }
.side { font-size: 8pt; font-weight: bold; letter-spacing: 0.04em; }
col.vehicle { width: 8em; }
h3 { font-size: 8pt; letter-spacing: 0.04em; }
small { font-size: 8.5pt; font-weight: normal; color: #444; }
table { width: 100%; border-collapse: collapse; table-layout: fixed; }
col.number { width: 3em; }
col.time { width: 4.6em; }
th, td { padding: 3pt 4pt; text-align: left; vertical-align: baseline; }
thead th { font-size: 8.5pt; border-bottom: 1.5pt solid black; }
tbody { break-inside: avoid; border-bottom: 0.5pt solid black; }
tbody.long { break-inside: auto; }
tbody.long tr:first-child, h3 { break-after: avoid; }
tbody th { font-size: 11pt; }
tbody .time { overflow-wrap: normal; }
tbody .time small { display: block; }
.pause { font-style: italic; }
.arrival { font-weight: bold; }
.facts { margin: 2pt 0 4pt; }
.rule { margin-bottom: 6pt; }
.work { display: grid; grid-template-columns: repeat(auto-fit, minmax(14em, 1fr)); gap: 4pt 14pt; padding-bottom: 2pt; }
ol { padding: 0; list-style: none; }
ol li { display: grid; grid-template-columns: auto auto 1fr; gap: 4pt; align-items: baseline; counter-increment: step; break-inside: avoid; }
ol li::before { content: ""; width: 7pt; height: 7pt; border: 0.75pt solid black; }
ol li::after { content: counter(step) "."; grid-area: 1 / 2; }
ol { counter-reset: step; }
li small { display: inline-block; }
section { break-before: page; }
section.goes-on { break-before: auto; margin-top: 18pt; }
[id^="day-"]:target ~ main > .goes-on { break-before: page; margin-top: 0; }
span:target ~ main > section, main:has(> :target) > :not(:target) { display: none; }
@media screen {
  body { background: #f3f5f8; }
  nav, section, section.goes-on { box-sizing: border-box; max-width: 210mm; margin: 12px auto; padding: 16px min(12mm, 3vw); }
  section { background: white; border: 1px solid #dbe2e8; scroll-margin-top: 100vh; }
  nav p, nav details { margin-top: 6px; }
  nav table { width: auto; table-layout: auto; }
  nav tbody { border: none; }
  nav tbody th, nav td { padding: 1px 8px 1px 0; font-size: inherit; }
  summary { cursor: pointer; color: #005a94; }
  nav a { display: inline-block; margin-right: 10px; color: #005a94; }
}
@media print { nav:has(+ main > section) { display: none; } }
`;
