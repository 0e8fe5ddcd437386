namespace Ikg.CommandLine.Hosting;

/// <summary>The value of an option that takes one or more items with commas between.</summary>
internal sealed record NameList(string[] Items);
