namespace Mgarch.Core;

/// <summary>A label on a node, which tells the recorder of a formula what the node means. It never changes the node's value.</summary>
internal abstract record Mark;
