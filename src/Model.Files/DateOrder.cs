namespace Mgarch.Files;

/// <summary>How to read a date in digits that does not start with a year of four.</summary>
public enum DateOrder
{
    /// <summary>01/02/2020 is 1 February.</summary>
    Dmy,

    /// <summary>01/02/2020 is 2 January.</summary>
    Mdy,

    /// <summary>20/01/02 is 2 January 2020.</summary>
    Ymd,
}
