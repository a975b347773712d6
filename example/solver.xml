<ParameterList name="Eigensolver">
  <!-- Any name of Anasazi::Factory works too, such as "Block Krylov Schur". -->
  <Parameter name="Solver" type="string" value="ABLE-Chebyshev"/>
  <Parameter name="Which" type="string" value="LR"/>
  <Parameter name="Convergence Tolerance" type="double" value="1e-9"/>
  <ParameterList name="ABLE">
    <Parameter name="Two-Sided" type="bool" value="false"/>
  </ParameterList>
</ParameterList>
