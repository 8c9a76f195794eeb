manualPages ///
Node
  Key
    saveModule
  Headline
    write a module and a group to a file
  Usage
    saveModule(name, E)
    saveModule(name, M, G)
    saveModule(name, M, G, P)
  Inputs
    name:String
      the name of the file, which is replaced if it exists
    E:EquivariantModule
    M:Thing
      a module; or an ideal $I$ or a ring $R/I$, for the module $R/I$; with the arguments after it as for
      @TO bettiCharacters@
  Outputs
    :String
      the name of the file
  Description
    Text
      Nothing is computed, so this is the way to take a large example to another machine, where
      {\tt bettichar betti} resolves it. The file is like that of @TO saveProblem@, with {\tt inputModule}
      in place of {\tt differentials}.
    Example
      R = QQ[x, y, z]
      name = saveModule(temporaryFileName(), ideal(x*y, x*z, y*z), {{1, 2, 0}, {1, 0, 2}});
      get name
      removeFile name
  SeeAlso
    saveProblem

Node
  Key
    saveProblem
  Headline
    write a resolution and a group to a file
  Usage
    saveProblem(name, E)
    saveProblem(name, C, G)
    saveProblem(name, C, G, P)
    saveProblem(name, C, G, P, i)
  Inputs
    name:String
      the name of the file, which is replaced if it exists
    E:EquivariantModule
    C:Thing
      with the arguments after it as for @TO bettiCharacters@
  Outputs
    :String
      the name of the file
  Description
    Text
      The command {\tt bettichar betti} computes from the file on any machine, without Macaulay2. The file holds the
      field with its modulus, the grading and the degrees of all generators. Variables keep their names unless these
      could not be read back; then they are {\tt v0}, {\tt v1} and so on.
    Example
      S = (GF 4)[x, y]
      name = saveProblem(temporaryFileName(), ideal(x^3, y^3), {map(S, S, {a*y, x})});
      get name
    Text
      Loading the file assigns {\tt kk}, {\tt R}, the variables, {\tt differentials} and {\tt ringActions}, and
      {\tt moduleActions} and {\tt moduleActionsAt} if there are any.
    Example
      load name
      differentials
      removeFile name
  SeeAlso
    saveModule
    bettiCharacters
///
