namespace Mgarch.Files;

/// <summary>The mark before a number's decimals. The other one may then separate thousands.</summary>
public enum DecimalMark
{
    /// <summary>1.234,56</summary>
    Comma,

    /// <summary>1,234.56</summary>
    Point,
}
