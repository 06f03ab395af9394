using System.Text.RegularExpressions;

namespace Mgarch.Files;

/// <summary>What a header says about dates.</summary>
internal static partial class DateNames
{
    // The Portuguese, Italian and Polish "data" is left to the shape of its cells, since in English it heads numbers.
    private static readonly string[] Dates =
    [
        "date", "dates", "datetime", "timestamp", "unix", "unixtime", "epoch", "tanggal", "tgl", "tarikh", "datum", "dátum",
        "dato", "fecha", "tarih", "päivämäärä", "pvm", "ngày", "ngay", "дата", "ημερομηνία", "تاريخ", "التاريخ", "تاریخ",
        "תאריך", "दिनांक", "วันที่", "日期", "交易日期", "日付", "年月日", "날짜", "일자",
    ];

    private static readonly string[] Periods =
    [
        "time", "period", "day", "week", "month", "quarter", "year", "waktu", "periode", "bulan", "tahun", "minggu", "triwulan",
        "zeit", "jahr", "monat", "quartal", "woche", "année", "mois", "période", "año", "ano", "mes", "mês", "periodo",
        "período", "trimestre", "anno", "mese", "yıl", "dönem", "год", "месяц", "период", "时间", "年份", "月份", "年月",
    ];

    private static readonly string[] Times = ["time", "ts", "dt"];

    private static readonly string[] Roles =
    [
        "start", "begin", "end", "from", "to", "open", "close", "prev", "previous", "next", "local", "utc", "gmt", "value", "settle",
        "settled", "settlement", "release", "released", "published", "report", "reported", "filed", "expiry", "expiration", "maturity",
        "delivery", "update", "updated", "fetched",
    ];

    /// <summary>Whether the header says what else happened to a row on that date, as Settlement date does.</summary>
    public static bool NamesARole(string name) => Words(name).Any(word => Names.IsAmong(word, Roles));

    /// <summary>Whether the header is a word for dates, or ends in one as trade_date does.</summary>
    public static bool IsDate(string name) => IsJustDate(name)
        || name.EndsWith("_date", StringComparison.OrdinalIgnoreCase) || name.EndsWith(" date", StringComparison.OrdinalIgnoreCase);

    /// <summary>Whether the header is a word for dates and no more, apart from a number as in Date.1.</summary>
    public static bool IsJustDate(string name) => Names.IsAmong(WithoutCounter(name), Dates);

    /// <summary>Whether any word of the header is one for dates, as in Date (UTC) and TradeDate.</summary>
    public static bool MentionsDate(string name) => Words(name).Any(word => Names.IsAmong(word, Dates));

    /// <summary>Whether any word of the header is one for a moment, as in open_time.</summary>
    public static bool MentionsTime(string name) => Words(name).Any(word => Names.IsAmong(word, Times));

    /// <summary>Whether the header is a word such as month or time, which may head dates, a count or a series.</summary>
    public static bool IsPeriod(string name) => Names.IsAmong(WithoutCounter(name), Periods);

    /// <summary>Whether two columns have one header, as Date and Date.1 had before pandas or R told them apart.</summary>
    public static bool AreAlike(TextColumn one, TextColumn other) =>
        one.Labels is [.., var name] && other.Labels is [.., var otherName] && WithoutCounter(name) is [_, ..] stem
        && Names.Same(stem, WithoutCounter(otherName));

    /// <summary>What a header says beside its word for dates: AAA, of Date_AAA.</summary>
    public static string Subject(string name) => IsJustDate(name) ? "" : Letters()
        .Replace(name, word => Names.IsAmong(word.ValueSpan, Dates) ? "" : word.Value)
        .Trim(' ', '_', '.', '-', ':', '(', ')');

    private static string WithoutCounter(string name) => Names.Bare(name).AsSpan().TrimEnd("0123456789._ ").ToString();

    private static IEnumerable<string> Words(string name) => Letters().Matches(name).Select(word => word.Value);

    /// <summary>A run of letters, which ends where a capital follows a small letter.</summary>
    [GeneratedRegex(@"[\p{L}\p{M}]+?(?=[^\p{L}\p{M}]|$|(?<=\p{Ll})\p{Lu})")]
    private static partial Regex Letters();
}
