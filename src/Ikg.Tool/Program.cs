using Ikg.CommandLine;

return await IkgCommandLine.RunAsync(args);
