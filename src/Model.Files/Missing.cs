namespace Mgarch.Files;

/// <summary>What to do about a row inside the data on which a series has no value.</summary>
public enum Missing
{
    /// <summary>Refuse the data, and name the series and the date.</summary>
    Error,

    /// <summary>Leave the row out, so that the rows on either side become neighbours.</summary>
    Drop,
}
