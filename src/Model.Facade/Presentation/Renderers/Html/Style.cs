namespace Mgarch.Report;

/// <summary>The report's style sheet, for the screen and for paper.</summary>
internal static class Style
{
    public static Html Sheet => $$"""
        * { box-sizing: border-box; print-color-adjust: exact; -webkit-print-color-adjust: exact }
        body { max-width: {{Figures.Width + 48}}px; margin: 0 auto; padding: 32px 24px; color: #1c2430; background: #fff;
          font: 14px/1.5 "Segoe UI", "Helvetica Neue", Arial, sans-serif; overflow-wrap: break-word }
        h1 { font-size: 27px; line-height: 1.2; margin: 0 0 6px }
        h2 { font-size: 19px; margin: 32px 0 10px; padding-bottom: 4px; border-bottom: 2px solid #1f5a96 }
        h3 { font-size: 15px; margin: 18px 0 4px }
        h2, h3, caption, figcaption, .intro { break-after: avoid }
        p { margin: 6px 0 }
        header p, footer { color: #556070 }
        footer { margin-top: 32px; font-size: 12px }
        nav { margin-top: 10px; font-size: 13px }
        nav a { color: #1f5a96; margin-right: 10px; text-decoration: none; white-space: nowrap }
        header .alarm { padding: 8px 12px; color: #fff; background: #a5281b; font-weight: 600 }
        ul.warnings { margin: 0; padding: 8px 12px 8px 30px; background: #fdf5e3; border-left: 3px solid #d9930d }
        dl { margin: 0 }
        dl div { display: grid; grid-template-columns: 125px minmax(0, 1fr); padding: 4px 0; break-inside: avoid }
        dl div + div { border-top: 1px solid #e8ebef }
        dt { font-weight: 600 }
        dd { margin: 0 }
        .table { margin: 16px 0; overflow-x: auto }
        .note { font-size: 12px; color: #556070; margin: -8px 0 12px }
        dl + .note, dl + dl { margin-top: 6px }
        .whole, tr, .panel, .equation, .intro { break-inside: avoid }
        table { width: 100%; border-collapse: collapse; font-size: 13px; font-variant-numeric: tabular-nums }
        caption, figcaption { text-align: left; font-size: 13px; color: #556070; padding-bottom: 6px }
        caption > b:first-child, figcaption > b:first-child { color: #1c2430 }
        th, td { padding: 2px 6px; text-align: right; border-bottom: 1px solid #e8ebef }
        td { white-space: nowrap }
        thead th { border-bottom: 1px solid #7d8796; vertical-align: bottom; max-width: 12em }
        tbody th { font-weight: 400; min-width: 6em; overflow-wrap: anywhere }
        th:first-child, th.name { text-align: left }
        td.name { text-align: left; white-space: normal }
        .name { padding-left: 20px }
        tr.group th { font-weight: 600; padding-top: 8px }
        .mark { display: inline-block; width: 0; font-size: 11px }
        table:has(.mark) :is(td, thead th:not(:first-child)) { padding-right: 16px }
        small { font-size: 11px; color: #556070 }
        sub, sup { font-size: 72%; line-height: 0 }
        figure { margin: 16px 0 }
        .panels { display: grid; gap: 6px {{Figures.Gap}}px }
        .panel { min-width: 0 }
        .panel div { font-size: 12px; font-weight: 600; overflow: hidden; text-overflow: ellipsis; white-space: nowrap }
        .equation { display: grid; grid-template-columns: 125px minmax(0, 1fr); align-items: baseline; margin: 5px 0 }
        .equation > :first-child { font-size: 12px; color: #556070; padding-right: 8px }
        .math { font: 16px/1.6 Cambria, "Times New Roman", serif }
        .term { white-space: nowrap }
        .bar { text-decoration: overline }
        .matrix { display: inline-grid; gap: 0 10px; margin: 3px; padding: 0 6px; vertical-align: middle; text-align: right;
          font-size: 13px; line-height: 1.35; border: solid #1c2430; border-width: 0 1px; border-radius: 5px }
        svg { display: block; width: 100%; height: auto; font-size: 11px; fill: #556070 }
        svg path { fill: none; stroke-linejoin: round; stroke-linecap: round }
        svg .grid { stroke: #e4e8ed }
        svg .axis { stroke: #8d96a3 }
        svg .line { stroke: #1f5a96; stroke-width: .9 }
        svg .point { stroke: #1f5a96; stroke-width: 1.8 }
        svg .past { stroke: #4a5462; stroke-width: 1.1 }
        svg .outcome { stroke: #c8500a; stroke-width: 1.3 }
        svg .guide { stroke: #c8500a; stroke-dasharray: 3 3 }
        svg .dots { stroke: #1f5a96; stroke-width: 3 }
        svg .violations { stroke: #c8500a; stroke-width: 4 }
        svg .inside, svg .outside { stroke: #1f5a96; stroke-linecap: butt }
        svg .outside { stroke: #c8500a }
        svg .band { fill: #3b7fc4; fill-opacity: .2 }
        svg .strong { stroke: #1f5a96; stroke-width: 3.2 }
        svg .found { stroke: #1f5a96; stroke-width: 1.4 }
        svg .faint { stroke: #c3cad3; stroke-dasharray: 2 3 }
        svg .node { fill: #eef3f9; stroke: #8d96a3 }
        svg .cells path { stroke-linecap: butt }
        svg .ink { fill: #1c2430 }
        @page { margin: 15mm 13mm; @bottom-center { content: counter(page); font: 9px Arial, sans-serif; color: #556070 } }
        @media print { body { max-width: none; padding: 0; zoom: .8 } nav { display: none } .table { overflow: visible } }
        """;
}
