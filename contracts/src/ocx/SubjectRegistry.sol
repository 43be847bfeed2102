// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice Gives an identity to things that are not wallets, such as deals and pools.
contract SubjectRegistry {
    /// @notice How many subjects a controller has created, by either function.
    mapping(address => uint256) public controllerNonce;
    mapping(bytes32 subjectId => address) public controllerOf;
    mapping(bytes32 subjectId => bytes32) public subjectTypeOf;
    mapping(bytes32 subjectId => mapping(address => bool)) private _delegates;

    event SubjectCreated(bytes32 indexed subjectId, address indexed controller, bytes32 indexed subjectType);
    event DelegateSet(bytes32 indexed subjectId, address indexed delegate, bool allowed);

    error SubjectRegistry_InvalidDelegate();
    error SubjectRegistry_NotController();
    error SubjectRegistry_SubjectAlreadyExists();
    error SubjectRegistry_SubjectNotFound();

    /// @notice Creates a subject that the caller controls.
    function createSubject(bytes32 subjectType, bytes32 salt) public returns (bytes32 subjectId) {
        subjectId = keccak256(abi.encode(subjectType, msg.sender, salt));
        require(controllerOf[subjectId] == address(0), SubjectRegistry_SubjectAlreadyExists());
        controllerOf[subjectId] = msg.sender;
        subjectTypeOf[subjectId] = subjectType;
        controllerNonce[msg.sender]++;
        emit SubjectCreated(subjectId, msg.sender, subjectType);
    }

    /// @notice Creates a subject whose salt is the caller's `controllerNonce`.
    function createSubjectWithNonce(bytes32 subjectType) external returns (bytes32 subjectId) {
        return createSubject(subjectType, bytes32(controllerNonce[msg.sender]));
    }

    /// @notice Lets the controller add or remove a delegate.
    function setDelegate(bytes32 subjectId, address delegate, bool allowed) external {
        address controller = controllerOf[subjectId];
        require(controller != address(0), SubjectRegistry_SubjectNotFound());
        require(controller == msg.sender, SubjectRegistry_NotController());
        require(delegate != address(0), SubjectRegistry_InvalidDelegate());
        _delegates[subjectId][delegate] = allowed;
        emit DelegateSet(subjectId, delegate, allowed);
    }

    /// @notice Whether `caller` is the subject's controller or one of its delegates.
    function isAuthorized(bytes32 subjectId, address caller) external view returns (bool) {
        return caller != address(0) && (caller == controllerOf[subjectId] || _delegates[subjectId][caller]);
    }
}
