namespace Mgarch.Core;

/// <summary>What a node tells the recorder that is given it. No mark changes a value.</summary>
internal abstract record Mark;
