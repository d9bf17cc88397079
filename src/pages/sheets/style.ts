// Black on white, with no background that matters, as a sheet is printed and copied.
export const STYLE = `
@page { margin: 12mm; }
:root { color-scheme: light; font: 10pt/1.35 system-ui, sans-serif; font-variant-numeric: tabular-nums; color: black; }
body { margin: 0; overflow-wrap: anywhere; }
h1, h2, h3, p, ol { margin: 0; }
h1, h2 { font-size: 16pt; }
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
li { display: grid; grid-template-columns: auto auto 1fr; gap: 4pt; align-items: baseline; counter-increment: step; break-inside: avoid; }
li::before { content: ""; width: 7pt; height: 7pt; border: 0.75pt solid black; }
li::after { content: counter(step) "."; grid-area: 1 / 2; }
ol { counter-reset: step; }
li small { display: inline-block; }
section + section { break-before: page; }
body:has(section:target) section:not(:target) { display: none; }
section:target { break-before: auto; }
@media screen {
  body { background: #f3f5f8; }
  nav, section { box-sizing: border-box; max-width: 210mm; margin: 12px auto; padding: 16px min(12mm, 3vw); }
  section { background: white; border: 1px solid #dbe2e8; scroll-margin-top: 100vh; }
  nav p { margin-top: 6px; }
  nav a { display: inline-block; margin-right: 10px; color: #005a94; }
}
@media print { nav:has(+ section) { display: none; } }
`;
