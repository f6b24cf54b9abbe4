// Mustache templates. Only the drawings, which ECharts has escaped already, and base 64 go in raw.

export const TABLE = `<table>
<tr>{{#header}}<th scope="col">{{.}}</th>{{/header}}</tr>
{{#rows}}<tr{{#flagged}} class="flagged"{{/flagged}}><th scope="row">{{name}}</th>{{#cells}}<td>{{.}}</td>{{/cells}}</tr>
{{/rows}}
</table>`;

export const CHARTS = `<div class="charts">{{#charts}}<figure aria-label="{{name}}">{{{svg}}}</figure>{{/charts}}</div>`;

export const PAGE = `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width">
<title>{{title}}</title>
<style>
body { max-width: 980px; margin: 32px auto; padding: 0 20px; color: {{colours.text}}; background: {{colours.canvas}}; font: 14px/1.45 system-ui, sans-serif; overflow-wrap: anywhere }
h1 { font-size: 24px }
h2 { margin-top: 32px; font-size: 16px; break-after: avoid }
.notice { padding: 8px 12px; border-left: 4px solid {{colours.accent}}; background: {{colours.surface}} }
.success { border-color: {{colours.success}} }
.warning { border-color: {{colours.warning}} }
.danger { border-color: {{colours.danger}} }
.tables { columns: 380px 2; column-gap: 40px }
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(320px, 480px)); gap: 16px }
table { width: 100%; margin-bottom: 20px; border-spacing: 0; font-size: 13px; font-variant-numeric: tabular-nums }
th, td { padding: 3px 0 3px 12px; border-bottom: 1px solid {{colours.border}}; text-align: right }
td { white-space: pre }
.members { overflow-x: auto; overflow-wrap: normal }
tr > :first-child { padding-left: 0; text-align: left }
th[scope=row] { color: {{colours.muted}}; font-weight: 400 }
.flagged > * { color: {{colours.danger}} }
figure { margin: 0 0 12px }
figure, .tables table { break-inside: avoid }
svg, img { width: 100%; height: auto }
pre { padding: 12px; background: {{colours.surface}}; font-size: 12px; white-space: pre-wrap }
footer { margin-top: 24px; color: {{colours.muted}}; font-size: 12px }
</style>
</head>
<body>
<h1>{{title}}</h1>
{{#description}}<p>{{.}}</p>{{/description}}
<p class="notice {{verdict.tone}}">{{verdict.text}}</p>
{{#notes}}<p class="notice warning">{{.}}</p>{{/notes}}
<h2>Answers</h2>
{{#members}}<div class="members">{{>table}}</div>{{/members}}
<div class="tables">{{#tables}}{{>table}}{{/tables}}</div>
{{#shown}}
<h2>As in the window</h2>
{{#isRunning}}<p>The run has moved on since these were drawn.</p>{{/isRunning}}
{{#pictures}}<figure aria-label="{{name}}"><img alt="{{name}}" src="data:image/png;base64,{{{png}}}"></figure>{{/pictures}}
{{>charts}}
{{/shown}}
{{#hasFigures}}<h2>Figures</h2>{{/hasFigures}}
{{#pictures}}<figure aria-label="{{name}}">{{{svg}}}</figure>{{/pictures}}
{{>charts}}
<h2>Case</h2>
<pre>{{caseText}}</pre>
<footer>Written by Shockline {{version}}.</footer>
</body>
</html>
`;
